"""Charts drawn on the server as SVG: they print, follow the theme and need no script.

`templates/chart.html` draws a `Chart`; `static/css/chart.css` colours it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

_WIDTH, _HEIGHT = 420, 270
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 406, 12, 226


@dataclass(frozen=True)
class Series:
    """`tone` picks one of six colours. `titles` and `links`, if given, have one entry for each point."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    kind: Literal["line", "dashes", "area", "points", "marker"] = "line"
    tone: int = 0
    titles: Sequence[str] = ()
    links: Sequence[str] = ()


@dataclass(frozen=True)
class Chart:
    """Renders itself in a template: `{{ chart.svg }}`."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    log_y: bool = False
    from_zero: bool = True
    basis: str = ""  # such as "estimated", said beside the title

    def svg(self) -> SafeString:
        shown = [(series, self._drawable(series)) for series in self.series]
        shown = [(series, indices) for series, indices in shown if indices]
        xs = [series.x[i] for series, indices in shown for i in indices]
        ys = [series.y[i] for series, indices in shown for i in indices]
        x_axis = _Axis.around(xs, _LEFT, _RIGHT, self.log_x, self.from_zero)
        y_axis = _Axis.around(ys, _BOTTOM, _TOP, self.log_y, self.from_zero)
        x_marks, y_marks = x_axis.marks(), y_axis.marks()
        context = {
            "chart": self,
            "box": f"0 0 {_WIDTH} {_HEIGHT}",
            "interactive": any(series.links for series in self.series),
            "grid": "".join(f"M{x} {_TOP}V{_BOTTOM}" for x, _ in x_marks)
            + "".join(f"M{_LEFT} {y}H{_RIGHT}" for y, _ in y_marks),
            "marks": SafeString(
                "".join(f'<text x="{x}" y="242" text-anchor="middle">{text}</text>' for x, text in x_marks)
                + "".join(
                    f'<text x="44" y="{y}" dy="4" text-anchor="end">{text}</text>' for y, text in y_marks
                )
            ),
            "layers": [_layer(series, indices, x_axis, y_axis) for series, indices in shown],
            "legend": [series for series, _ in shown if series.label],
        }
        return render_to_string("chart.html", context)

    def _drawable(self, series: Series) -> list[int]:
        return [
            i
            for i, (x, y) in enumerate(zip(series.x, series.y, strict=True))
            if math.isfinite(x + y) and (x > 0 or not self.log_x) and (y > 0 or not self.log_y)
        ]


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    ticks: list[float]
    start: float
    end: float
    log: bool

    @classmethod
    def around(cls, values: list[float], start: float, end: float, log: bool, from_zero: bool) -> "_Axis":
        low, high = min(values, default=1.0), max(values, default=1.0)
        if log:
            low, high = low / 1.15, high * 1.15
            steps = (1,) if high / low > 300 else (1, 2, 5) if high / low > 8 else (1, 1.5, 2, 3, 5, 7)
            decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
            ticks = [step * 10.0**decade for decade in decades for step in steps]
            return cls(low, high, [tick for tick in ticks if low <= tick <= high], start, end, log)
        low = min(low, 0.0) if from_zero else low
        rough = ((high - low) or abs(high) or 1.0) / 6
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= rough)
        first = math.floor(low / step)
        ticks = [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]
        return cls(ticks[0], ticks[-1], ticks, start, end, log)

    def place(self, value: float) -> str:
        if self.log:
            share = math.log(value / self.low) / math.log(self.high / self.low)
        else:
            share = (value - self.low) / (self.high - self.low)
        return f"{self.start + share * (self.end - self.start):.1f}"

    def marks(self) -> list[tuple[str, str]]:
        return [(self.place(t), f"{t / 1000:g}k" if abs(t) >= 10_000 else f"{t:g}") for t in self.ticks]


def _layer(series: Series, indices: list[int], x_axis: _Axis, y_axis: _Axis) -> dict[str, object]:
    places = [(x_axis.place(series.x[i]), y_axis.place(series.y[i])) for i in indices]
    if series.kind in ("points", "marker"):
        titles = [series.titles[i] if series.titles else "" for i in indices]
        links = [series.links[i] if series.links else "" for i in indices]
        return {"series": series, "dots": SafeString("".join(map(_dot, places, titles, links)))}
    path = "M" + "L".join(f"{x} {y}" for x, y in places)
    if series.kind == "area":
        path += f"V{_BOTTOM}H{places[0][0]}Z"
    return {"series": series, "path": path}


def _dot(place: tuple[str, str], title: str, link: str) -> str:
    """Written here because a template's loop takes several times as long."""
    title = escape(title)
    circle = f'<circle cx="{place[0]}" cy="{place[1]}" r="4">{title and f"<title>{title}</title>"}</circle>'
    return f'<a href="{escape(link)}" aria-label="{title}">{circle}</a>' if link else circle
