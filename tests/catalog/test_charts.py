import math
import re

from catalog.charts import Chart, Series


def dots(x, y, **options):
    svg = Chart("Title", "x", "y", [Series("", x, y, "points")], **options).svg()
    return [(float(x), float(y)) for x, y in re.findall(r'cx="(.*?)" cy="(.*?)"', svg)]


def test_equal_ratios_are_equally_far_apart_on_a_log_axis():
    (x0, y0), (x1, y1), (x2, y2) = dots([1, 10, 100], [1, 2, 3], log_x=True)
    assert math.isclose(x1 - x0, x2 - x1, abs_tol=0.2)
    assert math.isclose(y1 - y0, y2 - y1, abs_tol=0.2)
    assert x0 < x1
    assert y0 > y1


def test_points_that_cannot_be_drawn_are_left_out():
    assert len(dots([1, 0, math.nan, 2], [1, 1, 1, math.inf], log_x=True)) == 1
    assert dots([], []) == []
