"""A build as files: its parts list, and starting settings for four firmwares."""

from catalog.spreadsheets import Rows, csv_bytes, xlsx_bytes
from designer import autopilot
from designer.assembly import Assembled
from designer.sizing.build import Build
from designer.sizing.report.bill import LEFT_OUT, bill_of
from designer.sizing.report.notices import Notice, warnings_for
from designer.sizing.rules.rule import NOTE
from designer.units import Units

_BY_FILE = {firmware.file_name: firmware for firmware in autopilot.FIRMWARES.values()}
FILES = ("parts.csv", "parts.xlsx", *_BY_FILE)


class UnknownVersion(ValueError):
    """Its message is worded for the user."""


def file_of(assembled: Assembled, name: str, units: Units, version: str | None = None) -> bytes | None:
    """None if this build has no such file. `version` is the firmware's."""
    build = assembled.build
    if name == "parts.csv":
        return csv_bytes(_parts_table(build, units))
    if name == "parts.xlsx":
        warnings = [["Level", "Warning"], *([notice.level, notice.message] for notice in warnings_for(build))]
        return xlsx_bytes({"Parts": _parts_table(build, units), "Warnings": warnings})
    firmware, vehicle = _BY_FILE.get(name), firmware_vehicle(assembled)
    if firmware is None or vehicle is None:
        return None
    # A firmware reports more digits than we tell apart: 4.5.1 is 4.5.
    version = next((one for one in firmware.versions if f"{version}.".startswith(f"{one}.")), version)
    if version and version not in firmware.versions:
        known = f"Choose one of: {', '.join(firmware.versions)}." if firmware.versions else "Leave it out."
        raise UnknownVersion(f"We have no such version of {firmware.label}. {known}")
    return firmware.file(vehicle, version).encode()


def autopilots(assembled: Assembled) -> dict[str, autopilot.ParameterSet]:
    """By the firmware's name, the class's usual one first."""
    vehicle = firmware_vehicle(assembled)
    if vehicle is None:
        return {}
    return {firmware.label: firmware.parameters(vehicle) for firmware in autopilot.firmwares_for(vehicle)}


def firmware_vehicle(assembled: Assembled) -> autopilot.Vehicle | None:
    """None for a build that cannot hover, and for the published method, whose battery is not a real one.

    A checked build that needs a throttle limit gets it, as long as it still hovers at that limit.
    """
    build, run = assembled.build, assembled.run
    if not build.setting.method.real_battery or not build.can_hover:
        return None
    limited = build.at_throttle(build.needed_throttle_limit or build.throttle)
    limited = limited if limited.flight.reserve_thrust_ratio < 1 else build
    return autopilot.Vehicle(
        title=f"{build.drive.motor.name}, {build.drive.propeller.name}, {build.cells}S",
        layout=build.setting.layout.key,
        cells=build.cells,
        chemistry=build.battery.chemistry,
        capacity_mah=build.battery.capacity_mah if build.battery.capacity_known else None,
        thrust_ratio=limited.flight.thrust_ratio,
        fresh_thrust_ratio=limited.flight.fresh_thrust_ratio,
        throttle_limit=limited.throttle if limited.throttle < 1 else None,
        bench_throttle_pct=run.throttle_pct.tolist() if run else (),
        bench_thrust_n=run.thrust_n.tolist() if run else (),
        air_density=build.setting.air_density,
        warnings=[(notice.level, notice.message) for notice in _serious(build)],
        kv=build.drive.motor.spec.kv if build.drive.motor.kv_known else None,
        hover_throttle=build.hover_throttle,
        usual_firmware=build.vehicle_class.firmware if build.vehicle_class else "ardupilot",
    )


def _serious(build: Build) -> list[Notice]:
    return [notice for notice in warnings_for(build) if notice.level != NOTE]


def _parts_table(build: Build, units: Units) -> Rows:
    """Dangers and cautions come first, and the total last. Those rows weigh nothing, so sums still hold."""
    unit, size, bill = units.light.unit, units.light.size, bill_of(build)
    header = [
        *("Role", "Part", "Quantity", f"Mass each ({unit})", f"Mass ({unit})", "Mass is"),
        *("Price each (US$)", "Price (US$)", "Note", "Source"),
        *("Estimated price (US$)", "A substitute must be", "Total (US$)"),
    ]

    def remark(role: str, text: str, total_usd: float | None = None) -> list[object]:
        return [role, text, 0, 0, 0, "", None, None, "", "", None, "", total_usd]

    return [
        header,
        *(remark(notice.level, notice.message) for notice in _serious(build)),
        *(
            [
                *(line.role, line.name, line.quantity),
                *(round(line.mass_kg / size, 2), round(line.total_kg / size, 2)),
                "stated" if line.mass_stated else "estimated",
                *(line.price_usd, line.total_usd and round(line.total_usd, 2)),
                *("Your own" if line.owned else line.remark, line.part.source if line.part else ""),
                *(line.estimated_price_usd and round(line.cost_usd, 2), line.specification, None),
            ]
            for line in bill.lines
        ),
        remark(
            "total", f"${bill.estimated_usd:.2f} of it is estimated. {LEFT_OUT}", round(bill.total_usd, 2)
        ),
    ]
