"""Any text as comment lines that no ground station or command line can take for a command.

They are whole lines of printable ASCII: Mission Planner and MAVProxy can skip a value that has a comment
after it, MAVProxy reads with the computer's own encoding, and a flight controller's command line acts on
control characters.
"""

import re
import textwrap
import unicodedata

# Signs whose loss would change a figure's meaning. A question mark is a command line's completion key.
_SPELLED = str.maketrans(
    {
        **dict.fromkeys("‐‑–—−", "-"),
        **dict.fromkeys("‘’′", "'"),
        **dict.fromkeys("“”″", '"'),
        **dict.fromkeys("µμ", "u"),
        **dict.fromkeys("\N{OHM SIGN}\N{GREEK CAPITAL LETTER OMEGA}", "ohm"),
        **{"×": "x", "°": " deg ", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "→": "->"},
        **{"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "ß": "ss", "?": " "},
    }
)


def comment_lines(text: str, width: int) -> list[str]:
    """The whole text, in lines of at most `width` characters."""
    return textwrap.wrap(
        _printable_ascii(text), width, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False
    )


def _printable_ascii(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_SPELLED))
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[^!->@-~]+", " ", unaccented).strip()
