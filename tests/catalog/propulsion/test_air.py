import pytest

from catalog.propulsion.air import air_density, ideal_power_w


@pytest.mark.parametrize(
    ("altitude_m", "density"), [(0, 1.225), (50, 1.219), (1000, 1.112), (5000, 0.736), (11_000, 0.364)]
)
def test_density_follows_the_standard_atmosphere(altitude_m, density):
    assert air_density(altitude_m) == pytest.approx(density, abs=5e-4)


def test_temperature_changes_the_density_but_not_the_pressure():
    assert air_density(5000, 25.0) == pytest.approx(54_020 / (287.05 * 298.15), rel=1e-4)


def test_ideal_power_is_thrust_times_the_downwash():
    # 10 N through a disc of 0.0707 m² at sea level moves air at 7.60 m/s.
    assert ideal_power_w(10, 0.3, 1.225) == pytest.approx(76.0, abs=0.05)
