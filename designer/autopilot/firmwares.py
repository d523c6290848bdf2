"""The firmwares for which there are files, each behind the same interface."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol, TypeVar

from designer.autopilot import ardupilot, betaflight, files, inav, px4
from designer.autopilot.parameters import ParameterSet
from designer.autopilot.vehicle import Vehicle

_Result_co = TypeVar("_Result_co", covariant=True)


class _Writer(Protocol[_Result_co]):
    def __call__(self, vehicle: Vehicle, version: str | None = None) -> _Result_co: ...


@dataclass(frozen=True, kw_only=True)
class Firmware:
    """One firmware. `parameters` and `file` raise ValueError for a version that is not in `versions`."""

    key: str
    label: str
    file_name: str
    versions: tuple[str, ...]  # oldest first; empty where one file serves all
    limits_each_motor: bool  # whether its file can hold every motor to a throttle limit
    parameters: _Writer[ParameterSet]
    file: _Writer[str]


FIRMWARES: Mapping[str, Firmware] = {
    firmware.key: firmware
    for firmware in (
        Firmware(
            key="betaflight",
            label="Betaflight",
            file_name="betaflight.txt",
            versions=betaflight.VERSIONS,
            limits_each_motor=True,
            parameters=betaflight.betaflight_parameters,
            file=files.betaflight_file,
        ),
        Firmware(
            key="inav",
            label="INAV",
            file_name="inav.txt",
            versions=inav.VERSIONS,
            limits_each_motor=False,
            parameters=inav.inav_parameters,
            file=files.inav_file,
        ),
        Firmware(
            key="ardupilot",
            label="ArduPilot",
            file_name="ardupilot.param",
            versions=(),
            limits_each_motor=True,
            parameters=ardupilot.ardupilot_parameters,
            file=files.ardupilot_file,
        ),
        Firmware(
            key="px4",
            label="PX4",
            file_name="px4.params",
            versions=(),
            limits_each_motor=False,
            parameters=px4.px4_parameters,
            file=files.px4_file,
        ),
    )
}


def firmwares_for(vehicle: Vehicle) -> list[Firmware]:
    """All the firmwares, with the vehicle's usual one first."""
    return sorted(FIRMWARES.values(), key=lambda firmware: firmware.key != vehicle.usual_firmware)
