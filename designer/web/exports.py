"""A design as files: its parts list, and starting parameters for an autopilot."""

from catalog.spreadsheets import Rows, csv_bytes, xlsx_bytes
from designer import autopilot
from designer.assembly import Assembled
from designer.sizing.build import Build
from designer.sizing.report.bill import bill_of
from designer.sizing.report.notices import warnings_for
from designer.units import Units

FILES = ("parts.csv", "parts.xlsx", "ardupilot.param", "px4.params")


def file_of(assembled: Assembled, name: str, units: Units) -> bytes | None:
    """None if this design has no such file."""
    build = assembled.build
    if name == "parts.csv":
        return csv_bytes(_parts_table(build, units))
    if name == "parts.xlsx":
        warnings = [["Level", "Warning"], *([notice.level, notice.message] for notice in warnings_for(build))]
        return xlsx_bytes({"Parts": _parts_table(build, units), "Warnings": warnings})
    writer = {"ardupilot.param": autopilot.ardupilot_file, "px4.params": autopilot.px4_file}.get(name)
    vehicle = _vehicle(assembled)
    return writer(vehicle).encode() if writer and vehicle else None


def autopilots(assembled: Assembled) -> dict[str, autopilot.ParameterSet]:
    vehicle = _vehicle(assembled)
    if vehicle is None:
        return {}
    return {"ArduPilot": autopilot.ardupilot_parameters(vehicle), "PX4": autopilot.px4_parameters(vehicle)}


def _vehicle(assembled: Assembled) -> autopilot.Vehicle | None:
    """The published method's battery is not a real one, so it gives no parameters."""
    build, run = assembled.build, assembled.run
    if build.setting.published or not build.can_hover:
        return None
    return autopilot.Vehicle(
        title=f"{build.drive.motor.name}, {build.drive.propeller.name}, {build.cells}S",
        layout=build.setting.layout.key,
        cells=build.cells,
        chemistry=build.battery.chemistry,
        capacity_mah=build.battery.capacity_mah,
        thrust_ratio=build.flight.thrust_ratio,
        fresh_thrust_ratio=build.flight.fresh_thrust_ratio,
        throttle_limit=build.throttle_limit,
        bench_throttle_pct=run.throttle_pct.tolist() if run else (),
        bench_thrust_n=run.thrust_n.tolist() if run else (),
        air_density=build.setting.air_density,
    )


def _parts_table(build: Build, units: Units) -> Rows:
    unit, size = units.light.unit, units.light.size
    header = [
        *("Role", "Part", "Quantity", f"Mass each ({unit})", f"Mass ({unit})", "Mass is"),
        *("Price each (US$)", "Price (US$)", "Note", "Source"),
    ]
    return [
        header,
        *(
            [
                *(line.role, line.name, line.quantity),
                *(round(line.mass_kg / size, 2), round(line.total_kg / size, 2)),
                "stated" if line.mass_stated else "estimated",
                *(line.price_usd, line.total_usd and round(line.total_usd, 2)),
                *(line.remark, line.part.source if line.part else ""),
            ]
            for line in bill_of(build).lines
        ),
    ]
