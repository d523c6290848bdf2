"""The cell voltages of Betaflight's and INAV's battery alarms, in their unit of 0.01 V."""

from typing import NamedTuple


class CellVoltages(NamedTuple):
    empty: int  # under load
    warning: int  # under load
    charged: int  # at rest, off the charger

    @property
    def highest(self) -> int:
        """What no charged cell exceeds, even by a voltage sensor that reads 2 % high."""
        return self.charged + 10

    @property
    def counts_as_full(self) -> int:
        return self.charged - 10


# LiPo's are both firmwares' defaults. Li-ion's alarms are ours: 0.3 V lower, and above the 2.8 V at which
# such a cell is spent.
CELL_VOLTAGES = {
    "LiPo": CellVoltages(330, 350, 420),
    "LiHV": CellVoltages(330, 350, 435),
    "Li-ion": CellVoltages(300, 320, 420),
}

EMPTY_NOTE = "In 0.01 V a cell, under load: the battery is empty. It sounds an alarm and does not land."
WARNING_NOTE = "In 0.01 V a cell, under load: the first alarm. Check the voltage reading against a meter."
CELLS_NOTE = (
    "Cells in series. Change it before you fly a pack with another count, or the alarms will be wrong."
)
