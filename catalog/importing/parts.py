"""Which catalog part a file means by a name."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from catalog.matching import match_parts
from catalog.models import Manufacturer, Part

# A name rounds a size: a “5 inch” propeller may be 5.1.
_TOLERANCE = {"kv": 0.005, "diameter_in": 0.03, "pitch_in": 0.05}
_KV = re.compile(r"\bkv[ :=-]?\d+\b|\b\d+[ -]?kv\b", re.IGNORECASE)
_MOST_SIMILAR = 6


@dataclass(frozen=True)
class Match:
    sure: Part | None
    similar: Sequence[Part]


def squashed(name: str) -> str:
    """A name without what typists vary: case, spaces, punctuation and the sign for times."""
    return re.sub(r"[^\w.]|_|(?<!\d)\.|\.(?!\d)", "", re.sub("[×*]", "x", name.casefold()))


def disagreements(part: Part, figures: Mapping[str, float | None]) -> list[str]:
    """The names of the figures on which a file contradicts a part."""
    return [
        name
        for name, figure in figures.items()
        if figure and getattr(part, name) and abs(getattr(part, name) / figure - 1) > _TOLERANCE[name]
    ]


def identify(parts: Iterable[Part], name: str | None, figures: Mapping[str, float | None]) -> Match:
    """Sure only of the one part whose whole model name the file gives: a U8 is not a U8 Lite."""
    if not name:
        return Match(None, ())
    possible = [part for part in parts if not disagreements(part, figures)]
    matching = match_parts(possible, name)
    sure = [part for part in matching if _is_called(part, name)]
    if len(sure) == 1:
        return Match(sure[0], ())
    inside = [part for part in possible if squashed(part.model) in squashed(name)]
    # Shops and catalogs spell one part differently: T-MOTOR 15*5CF is the P15x5.
    by_maker = [part for part in possible if squashed(part.manufacturer.name) in squashed(name)]
    similar = [*matching, *(by_maker if any(figures.values()) else ()), *inside]
    return Match(None, list(dict.fromkeys(similar))[:_MOST_SIMILAR])


def _is_called(part: Part, name: str) -> bool:
    given, *own = (squashed(_KV.sub(" ", text)) for text in (name, part.model, str(part)))
    return given in own or name.lower() == part.slug


def split_name(name: str, makers: Iterable[Manufacturer]) -> tuple[str, str]:
    """A known maker that the name starts with, and the model without that maker or a Kv."""
    words = _KV.sub(" ", name).strip(" ,-_").split()
    known = {squashed(maker.name): maker.name for maker in makers}
    for count in range(len(words) - 1, 0, -1):
        if maker := known.get(squashed("".join(words[:count]))):
            return maker, " ".join(words[count:])
    return "", " ".join(words)
