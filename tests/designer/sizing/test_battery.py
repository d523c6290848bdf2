import numpy as np
import pytest

from designer.sizing.parts import BatteryPart
from designer.sizing.physics import battery

PACK = BatteryPart(name="pack", chemistry="LiPo", cells=3, capacity_mah=5000, c_rating=20, mass_g=400)


def test_series_adds_voltage_and_parallel_adds_capacity_and_current():
    one, four = battery.assembled(PACK, 0, 1, 1), battery.assembled(PACK, 0, 2, 2)
    assert (four.cells, four.nominal_v, four.capacity_ah) == pytest.approx((6, 22.2, 10))
    assert (four.rating_a, four.mass_kg, four.resistance_ohm) == pytest.approx(
        (200, 1.6, float(one.resistance_ohm))
    )


def test_the_current_delivers_the_power_after_the_sag():
    packs = battery.assembled(PACK, 0, 1, 1)
    current_a = packs.current_a(500, 11.1)
    assert current_a * (11.1 - current_a * packs.resistance_ohm) == pytest.approx(500)
    assert packs.current_a(1e5, 11.1) == np.inf


def test_a_sellers_150_c_is_not_believed():
    packs = battery.custom(6, 1.3, 150, battery.LIPO, None)
    assert packs.rating_a < 150 * 1.3
    assert 4.2 - packs.rating_a * packs.resistance_ohm / 6 == pytest.approx(3.5)


def test_the_mass_trend_runs_through_the_catalogs_packs(snapshot):
    packs = [battery.assembled(part, 0, 1, 1) for part in snapshot.batteries if not part.loose_cell]
    assert np.median([one.mass_kg / battery.usual_mass_kg(one) for one in packs]) == pytest.approx(
        1, abs=0.05
    )
    assert 0 < np.mean([battery.implausibly_light(one) for one in packs]) < 0.05
