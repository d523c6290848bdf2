"""Whether a text names a product, or only shares some figures with it.

A product's name has figures (`2207`, `10x4.5`, `30A`), which many products share; version words (`II`,
`Pro`); and names proper, which are a series (`Hurricane`) or a code (`MN4014`). Only the last, or the
maker together with all the figures, single a product out.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from catalog.descriptions.reading import plain

_LONGEST_RUN = 4  # words that may be typed as one, or one as several: MN501S, MN 4014
_FIGURE = re.compile(
    r"(?!5\d{4}$)[\d.]+(?:x[\d.]+)*(?:mm|in|inch|a|amps?|s|s\d+p|mah|ah|c|v|g|t|x|kv)?|kv[\d.]*|x[1-3]|\din1"
    r"|aio|stack|dual|triple|hv|lihv|lipo|li|ion|liion|inch|mm|mah|amps?|(?:tri|bi)?blades?"
)
_VERSION = re.compile(r"i{1,3}|iv|v|vi|(?:v|mk)\d(?:\.\d)?|pro|lite|plus|evo|se|max|l|s|dc")
# Words that describe many makers' products, so they count as a name only beside the maker's.
_COMMON = re.compile(
    r"racing|freestyle|cinelifter|cinewhoop|toothpick|whoop|mini|micro|nano|series|sport|black|compact|smart"
    r"|graphene|square|metal|cf|at|air|eco|bls|hd|foc|elrs|deadcat|true|x|quad|hexa|open|design|caged"
    r"|flash|lr|[fg]\d|f4\d\d(?<!450)|f7\d\d|x[468]|[ad]\d{4}|inr\d*|[\d.]+x[\d.]+(?:e|sf)|\d{4}(?:se|e|s)|5\d{4}"
)
_FILLER = re.compile(
    r"a|an|the|my|of|with|and|by|from|for|in|x|old|new|one|two|three|four|six|eight|pair|pcs|set|parallel"
    r"|brushless|motors?|props?|propellers?|escs?|frames?|kit|packs?|battery|batteries|cells?|carbon|c?cw"
    r"|tri|bi|size|rated|grams?|quad(?:copter)?|hexa?(?:copter)?|octo(?:copter)?"
)
_SURE_CODE = re.compile(r"[a-z]{2,}\d{3,}.*")


@dataclass(frozen=True)
class Naming:
    """How a text names a product.

    `whole`: it has every word of the model's name. `definite`: it has the product's code, or lacks only
    version words. `adds`: it has words that the name lacks.
    """

    whole: bool
    definite: bool
    adds: bool


@lru_cache(maxsize=8192)
def words_of(text: str) -> tuple[str, ...]:
    """Lower-case words, with `15 × 5` as `15x5` and `V2.0` as `v2`."""
    text = re.sub(r"(?<![\w.])(\d)x ?(?=\d{4})", r"\1x; ", plain(text))
    text = re.sub(r"(?<=\d) ?x ?(?=\d)", "x", text)
    text = re.sub(r"(?<=v\d)\.0\b", "", text)
    return tuple(re.findall(r"(?:[^\W_]|(?<=\d)\.(?=\d))+", text))


def naming(text: str, maker: str, model: str, makers: frozenset[str]) -> Naming | None:
    """None unless the text names this product. `makers` are all the makers' names, to notice another's."""
    typed, name = words_of(text), words_of(model)
    in_name, present = _shared(typed, name)
    if not present:
        return None
    by_maker = _maker_words(typed, maker)
    strays = [word for at, word in enumerate(typed) if at not in in_name | by_maker]
    unknown = [word for word in strays if not (_FIGURE.fullmatch(word) or _FILLER.fullmatch(word))]
    if any(_VERSION.fullmatch(word) for word in unknown):
        return None

    bracketed = words_of(model.partition("(")[2])
    needed = {at for at, word in enumerate(name) if not _VERSION.fullmatch(word)}
    needed -= {at for at, word in enumerate(name) if word in bracketed and at not in present}
    proper = {at for at in needed if not _FIGURE.fullmatch(name[at])}
    telling = {at for at in proper if by_maker or not _COMMON.fullmatch(name[at])}
    codes = [name[at] for at in telling & present if re.search(r"\d", name[at])]
    # A model's whole name and nothing else, such as AIR 20A, needs no maker if it has a word of its own.
    exact = (
        typed == name
        and len(name) > 1
        and any(name[at].isalpha() and not _FILLER.fullmatch(name[at]) for at in proper)
    )
    if not (exact or codes or (telling and proper <= present) or (by_maker and needed <= present)):
        return None
    if unknown:
        # An unknown word may be another maker or series. Only a code outweighs it, and never a known maker.
        sure = any(by_maker or _SURE_CODE.fullmatch(code) for code in codes)
        if not sure or any(_maker_words(tuple(unknown), other) for other in makers):
            return None
    return Naming(len(present) == len(name), bool(codes) or needed <= present, adds=bool(strays))


def _maker_words(typed: tuple[str, ...], maker: str) -> set[int]:
    """Where the text has the maker's name: all of it, or a first word such as KDE."""
    name = words_of(maker)
    runs = _runs(typed)
    short = name[0] if name and len(name[0]) > 1 and not _COMMON.fullmatch(name[0]) else ""
    return set(runs.get("".join(name)) or runs.get(short, ()))


def _shared(typed: tuple[str, ...], name: tuple[str, ...]) -> tuple[set[int], set[int]]:
    """The places in each of the words that both have, however they are spaced."""
    typed_runs, name_runs = _runs(typed), _runs(name)
    both = typed_runs.keys() & name_runs.keys()
    return {at for run in both for at in typed_runs[run]}, {at for run in both for at in name_runs[run]}


@lru_cache(maxsize=8192)
def _runs(words: tuple[str, ...]) -> dict[str, tuple[int, ...]]:
    """Neighbouring words run together, and their places."""
    runs: dict[str, tuple[int, ...]] = {}
    for start in range(len(words)):
        for end in range(start + 1, min(start + _LONGEST_RUN, len(words)) + 1):
            run = "".join(words[start:end])
            runs[run] = (*runs.get(run, ()), *range(start, end))
    return runs
