"""Power in level flight against reported flights. See "Level flight" in docs/accuracy.md."""

from catalog.propulsion.estimation.calibration import Calibration
from designer.accuracy.reports import Result, median_error, read_reports
from designer.assembly import Description, assemble
from designer.sizing.build import Build
from designer.sizing.requirements import LAYOUTS, Setting

_FAST_M_S = 10.0
_ANY_CELLS = 6  # a motor is estimated to suit it, so the ratio hardly depends on this


def cruise_accuracy(calibration: Calibration) -> list[Result]:
    """The error of power at speed over hover power, beside that of taking hover power at every speed."""
    builds: dict[str, Build] = {}
    ours, hovering, speeds = [], [], []
    for report in read_reports("cruise.csv"):
        if report["vehicle"] not in builds:
            given = Description(
                Setting(LAYOUTS[report["layout"]]),
                _ANY_CELLS,
                takeoff_mass_kg=float(report["takeoff_mass_kg"]),
                prop_diameter_in=float(report["prop_diameter_in"]),
            )
            builds[report["vehicle"]] = assemble(given, calibration).build
        build, speed_m_s = builds[report["vehicle"]], float(report["speed_m_s"])
        flown = float(report["power_w"]) / float(report["hover_power_w"])
        ours.append(build.level_power_w(speed_m_s) / build.flight.hover_power_w / flown - 1)
        hovering.append(1 / flown - 1)
        speeds.append(speed_m_s)

    def fast(errors: list[float]) -> list[float]:
        return [error for error, speed_m_s in zip(errors, speeds, strict=True) if speed_m_s >= _FAST_M_S]

    return [
        *median_error("all_speeds", "Power in level flight over hover power", ours, 0.06),
        *median_error("from_10_m_s", "The same, from 10 m/s up", fast(ours), 0.10),
        *median_error("hover_power_all_speeds", "Taking hover power at every speed instead", hovering),
        *median_error("hover_power_from_10_m_s", "Taking hover power, from 10 m/s up", fast(hovering)),
    ]
