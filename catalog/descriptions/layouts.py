"""A layout from what its owner calls it: `hexacopter`, `6 motors`, `coaxial octo`."""

import re

from catalog.descriptions.reading import COUNT_WORDS, Reading

ARMS = {"quad": 4, "tri": 3, "hexa": 6, "octo": 8, "y6": 3, "x8": 4}
_FLAT = {3: "tri", 4: "quad", 6: "hexa", 8: "octo"}
_COAXIAL = {3: "y6", 6: "y6", 4: "x8", 8: "x8"}  # by arms or by motors
_ENDING = r"(?:[ -]?(?:copter|rotor|kopter))?s?\b(?![ -]?blade)"
_STEMS = {3: "tri", 4: "quad(?:r[aio]?)?", 6: "hex[ao]?", 8: "o[ck]t[ao]?"}
_COUNT = rf"(?<![\w.])(\d\d?|{'|'.join(COUNT_WORDS)})[ -]?"


def read_layout(text: str) -> str:
    """One of `quad`, `tri`, `hexa`, `octo`, `y6` and `x8`."""
    reading = Reading(text, "quad, tri, hexa, octo, y6 or x8")
    reading.rest = re.sub(rf"^{_COUNT}$", r"\1 motors", reading.rest)
    if layout := take_layout(reading):
        return layout
    raise reading.refusal("That is not a layout that can be worked out.")


def take_layout(reading: Reading) -> str | None:
    """The layout that a text names, if any."""
    flat = bool(reading.take(r"\bflat\b|\b(?:non|not)[ -]?co-?ax\w*"))
    coaxial = bool(reading.take(r"\bco-?ax\w*|\bstacked\b"))
    named = [6] * len(reading.take(r"\by-?6\b")) + [8] * len(reading.take(r"\bx-?8\b|\boct[ao][ -]?quad\w*"))
    coaxial = (coaxial or bool(named)) and not flat
    named += [count for count, stem in _STEMS.items() if reading.take(rf"\b{stem}{_ENDING}")]
    motors, arms = (
        reading.only((COUNT_WORDS.get(m[1]) or int(m[1]) for m in reading.take(_COUNT + words)), what)
        for words, what in (
            (r"(?:motor|rotor|prop(?:eller)?|engine)s?\b", "number of motors"),
            (r"arm(?:s|ed)?\b", "number of arms"),
        )
    )
    coaxial = coaxial or (arms is not None and 2 * arms in (motors, *named))
    layouts = _COAXIAL if coaxial else _FLAT
    counts = named + [count for count in (motors, arms) if count is not None]
    if (
        any(count not in layouts for count in counts)
        or (coaxial and motors in (3, 4))
        or (coaxial and arms in (6, 8))
    ):
        raise reading.refusal("There is no layout here with that many motors or arms.")
    return reading.only((layouts[count] for count in counts), "layout")
