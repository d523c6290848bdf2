"""Find a catalog part from what somebody typed."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeVar

from catalog.models import Motor, Part

P = TypeVar("P", bound=Part)
MOST_CANDIDATES = 12


def find_parts(model: type[P], text: str) -> list[P]:
    """The stored parts that `text` could mean."""
    parts = model._default_manager.select_related("manufacturer", "source")
    return list(parts.filter(slug=text)) or match_parts(parts, text)


def explain_mismatch(kind: str, text: str, found: Sequence[Part]) -> str:
    """Why `text` does not name exactly one part."""
    if not found:
        return f"No {kind} in the catalog matches “{text}”."
    more = f" and {len(found) - MOST_CANDIDATES} more" if len(found) > MOST_CANDIDATES else ""
    return f"“{text}” could be: {'; '.join(map(str, found[:MOST_CANDIDATES]))}{more}."


def match_parts(parts: Iterable[P], text: str) -> list[P]:
    """A slug wins, then a whole name, then whole words, then fragments. The last two skip retired parts."""
    parts = list(parts)
    if by_slug := [part for part in parts if part.slug == text.strip().lower()]:
        return by_slug
    words = _words(text)
    if not words:
        return []
    if whole := [part for part in parts if "".join(words) in _whole_names(part)]:
        return [part for part in whole if not part.retired] or whole
    named = [(part, _words(str(part))) for part in parts if not part.retired]
    by_words = [part for part, name in named if all(word in name or f"kv{word}" in name for word in words)]
    return by_words or [part for part, name in named if all(word in "".join(name) for word in words)]


def _words(text: str) -> list[str]:
    """Lower-case words, with `330 KV` as `kv330` and `15 × 5` as `15x5`."""
    text = re.sub(r"(?<=\d)\s*[x×*]\s*(?=\d)", "x", text.casefold())
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    text = re.sub(r"\b(\d+)\s*kv\b(?!\s*\d)", r"kv\1", text)
    text = re.sub(r"\bkv\s+(?=\d)", "kv", text)
    return re.findall(r"(?:[^\W_]|(?<=\d)\.(?=\d))+", text)


def _whole_names(part: Part) -> set[str]:
    models = [part.model]
    if isinstance(part, Motor):
        models.append(f"{part.model} KV{part.kv:g}")
    return {"".join(_words(f"{maker} {model}")) for model in models for maker in ("", part.manufacturer.name)}
