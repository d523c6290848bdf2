from catalog.models.bench import BenchPoint, BenchTest
from catalog.models.bookkeeping import StarterRecord, Upload
from catalog.models.classes import VehicleClass
from catalog.models.derived import CatalogState, Combination, Evidence, Refusal
from catalog.models.equipment import Equipment, EquipmentKind, Payload, Wiring, WiringKind
from catalog.models.origin import Manufacturer, Source
from catalog.models.parts import BatteryPack, Cell, Chemistry, Esc, Frame, Motor, Part, Propeller
from catalog.models.rules import Compatibility, NormalisingSet

__all__ = [
    "BatteryPack",
    "BenchPoint",
    "BenchTest",
    "CatalogState",
    "Cell",
    "Chemistry",
    "Combination",
    "Compatibility",
    "Equipment",
    "EquipmentKind",
    "Esc",
    "Evidence",
    "Frame",
    "Manufacturer",
    "Motor",
    "NormalisingSet",
    "Part",
    "Payload",
    "Propeller",
    "Refusal",
    "Source",
    "StarterRecord",
    "Upload",
    "VehicleClass",
    "Wiring",
    "WiringKind",
]
