"""Sizing by Dai, Quan and Cai: fix the thrust ratio, and let the battery take the mass that is left."""

from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.columns import blocks, stack, take, view
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import GRAVITY, Array, Floats, Indices
from designer.sizing.methods import PUBLISHED
from designer.sizing.parts import NONE
from designer.sizing.physics import battery
from designer.sizing.physics.airframe import carried_mass_kg, esc_count, least_diameter_m, suits_board
from designer.sizing.physics.flight import hover_power_w
from designer.sizing.requirements import Requirements, Setting
from designer.sizing.selection.candidates import asked_for, bare_vehicle, enforced_rules, passes
from designer.sizing.selection.sized import Hardware, Sized, sized
from designer.sizing.snapshot import Combos, Snapshot

# The paper refuses only what is over a current or voltage limit. The other rules are merely reported.
_REFUSED = ("motor_overload", "motor_voltage", "esc_overload", "esc_voltage", "max_mass_kg", "max_frame_mm")
MATCHES = {"hover": "Hover time", "payload": "Payload", "thrust_ratio": "Thrust ratio"}
_BLOCK = 12_500  # rows at a time, so that the temporary arrays stay in the processor's cache
_SCAN_STEPS = 16
_BISECTIONS = 40


def energy_density_wh_kg(setting: Setting) -> float:
    density = setting.constants.energy_density_wh_kg or PUBLISHED.energy_density_wh_kg
    assert density is not None
    return density


@dataclass(frozen=True)
class _Budget:
    """The two sides of the paper's balance, as functions of the take-off mass."""

    rotor: Rotor
    hardware: Hardware
    needs: Requirements

    def left_kg(self, mass_kg: Floats) -> Floats:
        """For payload and battery."""
        carried_kg = carried_mass_kg(mass_kg, self.hardware.structure_kg, self.needs.setting)
        return carried_kg - self.hardware.propulsion_kg

    def battery_kg(self, mass_kg: Floats) -> Floats:
        """That hovers for exactly the time asked."""
        setting = self.needs.setting
        kg_per_w = self.needs.battery_hours / energy_density_wh_kg(setting)
        return hover_power_w(self.rotor, mass_kg, setting) * kg_per_w

    def surplus_kg(self, mass_kg: Floats) -> Floats:
        return self.left_kg(mass_kg) - self.needs.payload_kg - self.battery_kg(mass_kg)


@dataclass(frozen=True)
class _Matches:
    """`rows` index the combinations."""

    rows: Indices
    esc: Indices
    mass_kg: Array
    payload_kg: Array
    battery_kg: Array
    mismatch: Array


def size(snapshot: Snapshot, combos: Combos, needs: Requirements) -> Sized:
    """See "Sizing" in docs/method.md."""
    setting = needs.setting
    combos = _asked_for(snapshot, combos, needs)
    near = stack([_matches(snapshot, combos, rows, needs) for rows in blocks(len(combos), _BLOCK)])
    combos, esc = take(combos, near.rows), near.esc
    packs = battery.ideal(
        combos.cells, combos.rotor.voltage_v, near.battery_kg, energy_density_wh_kg(setting)
    )
    vehicle = replace(
        bare_vehicle(snapshot, needs, combos, None),
        esc=view(snapshot.esc_facts, esc),
        battery=packs,
        battery_price=snapshot.pack_prices(packs),
        payload_kg=near.payload_kg,
        weighed_kg=near.mass_kg,
    )
    kept = passes(vehicle, (rule for rule in enforced_rules(needs) if rule.code in _REFUSED), esc.shape)
    # The quadratic can go negative at low thrust.
    kept &= vehicle.hover.power_w > vehicle.hover.other_w
    found = sized(vehicle, combos, NONE, NONE, esc, near.mismatch, packs.capacity_ah)
    return found if kept.all() else take(found, np.flatnonzero(kept))


def _matches(snapshot: Snapshot, combos: Combos, rows: slice, needs: Requirements) -> _Matches:
    """Those of one block that come within the tolerance."""
    setting, block = needs.setting, _block(snapshot, combos, rows)
    thrust_n = block.rotor.full_throttle(setting.air_density, block.rotor.voltage_v).thrust_n
    mass_kg = thrust_n * (needs.thrust_ratio * setting.layout.lifting_rotors / GRAVITY)
    hardware = equip(snapshot, block, mass_kg, needs)
    mass_kg, payload_kg, battery_kg, error = _solve(_Budget(block.rotor, hardware, needs), mass_kg)
    near = np.flatnonzero(np.abs(error) <= needs.tolerance)
    near = near[(battery_kg[near] > 0) & (payload_kg[near] >= 0) & (hardware.esc[near] != NONE)]
    return _Matches(
        rows.start + near,
        hardware.esc[near],
        mass_kg[near],
        payload_kg[near],
        battery_kg[near],
        np.abs(error[near]),
    )


def _block(snapshot: Snapshot, combos: Combos, rows: slice) -> Combos:
    """The snapshot's own blocks are kept, with what their rotors have worked out."""
    if combos is not snapshot.published.tested:
        return view(combos, rows)
    block: Combos = snapshot.memo.setdefault(("block", rows.start), view(combos, rows))
    return block


def equip(snapshot: Snapshot, combos: Combos, mass_kg: Array, needs: Requirements) -> Hardware:
    """The rebuild chose an ESC for short arms and one for long. The paper names no frame."""
    setting, escs = needs.setting, snapshot.esc_facts
    diameter_m = least_diameter_m(combos.rotor.diameter_m, setting)
    esc = np.where(suits_board(diameter_m, mass_kg), combos.esc, combos.arm_esc)
    escs_kg = escs.mass_kg * esc_count(escs.channels, setting)
    propulsion_kg = setting.layout.rotors * combos.mass_kg + escs_kg[esc]
    return Hardware(esc, NONE, diameter_m, propulsion_kg, setting.constants.frame_mass_kg or 0.0)


def _asked_for(snapshot: Snapshot, combos: Combos, needs: Requirements) -> Combos:
    kept = asked_for(snapshot, combos, needs)
    return combos if kept is None else take(combos, np.flatnonzero(kept))


def _solve(budget: _Budget, mass_kg: Array) -> tuple[Array, Array, Array, Array]:
    """Take-off, payload and battery mass, and the relative error of the one figure that may deviate."""
    needs = budget.needs
    payload_kg = np.full_like(mass_kg, needs.payload_kg)
    if needs.match == "hover":
        battery_kg = budget.left_kg(mass_kg) - needs.payload_kg
        return mass_kg, payload_kg, battery_kg, battery_kg / budget.battery_kg(mass_kg) - 1
    if needs.match == "payload":
        battery_kg = budget.battery_kg(mass_kg)
        payload_kg = budget.left_kg(mass_kg) - battery_kg
        # Against a payload of nothing, the error is measured against the whole vehicle.
        return (
            mass_kg,
            payload_kg,
            battery_kg,
            (payload_kg - needs.payload_kg) / (needs.payload_kg or mass_kg),
        )
    error = _ratio_error(budget, mass_kg)
    mass_kg = mass_kg * (1 + error)
    return mass_kg, payload_kg, budget.battery_kg(mass_kg), error


def _ratio_error(budget: _Budget, mass_kg: Array) -> Array:
    """The least change of thrust ratio that balances the budget; NaN if none is within the tolerance."""
    needs = budget.needs
    errors = np.linspace(
        max(-needs.tolerance, -0.999), min(needs.tolerance, 0.999 / needs.thrust_ratio - 1), _SCAN_STEPS + 1
    )
    positive = np.array([budget.surplus_kg(mass_kg * (1 + error)) > 0 for error in errors])
    crossed = positive[:-1] != positive[1:]
    nearest = np.where(crossed, np.abs(errors[:-1] + errors[1:])[:, None], np.inf).argmin(axis=0)
    found = np.flatnonzero(crossed.any(axis=0))
    step = nearest[found]
    low, high, low_positive = errors[step], errors[step + 1], positive[step, found]
    budget = _Budget(take(budget.rotor, found), take(budget.hardware, found), needs)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        like_low = (budget.surplus_kg(mass_kg[found] * (1 + middle)) > 0) == low_positive
        low, high = np.where(like_low, middle, low), np.where(like_low, high, middle)
    result = np.full_like(mass_kg, np.nan)
    result[found] = (low + high) / 2
    return result
