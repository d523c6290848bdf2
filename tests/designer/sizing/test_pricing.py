from dataclasses import replace

import numpy as np
import pytest

from designer.sizing.parts import FramePart
from designer.sizing.pricing import PriceGuide, PriceModel

SIZES = np.geomspace(5, 500, 30).tolist()


def frame(**fields):
    return FramePart(name="Made-up frame", arms=4, wheelbase_mm=450, max_prop_in=10, mass_g=280, **fields)


def test_an_estimate_follows_the_size_and_the_maker():
    makers = (("plain", 1), ("dear", 3))
    model = PriceModel("motor", [(g, name, times * 2 * g**0.7) for g in SIZES for name, times in makers])
    assert (model(60, "plain"), model(60, "dear")) == pytest.approx((2 * 60**0.7, 6 * 60**0.7), rel=0.05)
    assert model(60, "plain") < model(60, "unknown") < model(60, "dear")


def test_the_published_error_is_that_of_really_leaving_each_part_out():
    random = np.random.default_rng(1)
    examples = [(g, "ab"[at % 2], g**0.7 * random.lognormal(0, 0.3)) for at, g in enumerate(SIZES)]
    errors = [
        abs(PriceModel("motor", examples[:at] + examples[at + 1 :])(size, maker) / usd - 1)
        for at, (size, maker, usd) in enumerate(examples)
    ]
    assert PriceModel("motor", examples).left_out_errors() == pytest.approx(errors, abs=0.01)


def test_an_old_price_is_only_evidence_for_an_estimate():
    new, old = (frame(price_usd=30, price_year=year) for year in (2025, 2015))
    guide = PriceGuide([new, old])
    assert (guide.quote(new).listed_usd, guide.quote(new).estimated_usd) == (30, None)
    assert guide.quote(old).listed_usd is None
    assert guide.quote(old).estimated_usd > 30
    assert guide.quote(replace(new, owned=True)).usd == 0


def test_a_catalog_with_no_prices_still_gives_an_estimate():
    assert PriceGuide().quote(frame()).estimated_usd > 0
