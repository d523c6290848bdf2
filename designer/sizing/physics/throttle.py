"""The throttle at which a current reaches a given value: the inverses of the currents in `flight`.

See "The throttle limit" in docs/practical-method.md.
"""

import numpy as np

from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Floats
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import Hover
from designer.sizing.requirements import Setting

_NEWTON_STEPS = 4


def for_nominal_current(rotor: Rotor, packs: Packs, setting: Setting, current_a: Floats) -> Floats:
    """For one motor's current at the pack's nominal voltage."""
    return _motor_voltage_v(rotor, setting, current_a) / packs.nominal_v


def for_fresh_current(
    rotor: Rotor, packs: Packs, hovering: Hover, setting: Setting, current_a: Floats
) -> Floats:
    """For one motor's current on a fresh pack, while the others hover. Over 1 if it is never reached."""
    motor_v = _motor_voltage_v(rotor, setting, current_a)
    source_v = np.maximum(packs.resting_v(1.0) - packs.resistance_ohm * hovering.others_a, 1e-3)
    room = source_v**2 - 4 * packs.resistance_ohm * current_a * motor_v
    return np.where(room > 0, 2 * motor_v / (source_v + np.sqrt(np.abs(room))), np.inf)


def for_pack_current(rotor: Rotor, packs: Packs, hovering: Hover, setting: Setting, pack_a: Floats) -> Floats:
    """For the current from a fresh pack to all motors at once."""
    terminal_v = np.maximum(packs.resting_v(1.0) - packs.resistance_ohm * pack_a, 1e-3)
    each_a = np.maximum(pack_a - hovering.other_w / packs.nominal_v, 1e-6) / setting.layout.rotors
    # At a share s of the reference speed a motor takes (load·s² + emf·s) volts and thinning·I·s² amperes.
    thinning = setting.air_density / rotor.air_density
    load_v, emf_v = rotor.load_v * thinning, rotor.back_emf_v
    wanted_v = each_a * terminal_v / (thinning * rotor.current_a)
    speed = np.cbrt(wanted_v / (load_v + emf_v))
    for _ in range(_NEWTON_STEPS):
        speed -= ((load_v * speed + emf_v) * speed - wanted_v / speed**2) / (4 * load_v * speed + 3 * emf_v)
    return (load_v * speed + emf_v) * speed / terminal_v


def _motor_voltage_v(rotor: Rotor, setting: Setting, current_a: Floats) -> Floats:
    """Current follows torque, and so thrust."""
    return rotor.motor_voltage_v(rotor.thrust_n * current_a / rotor.current_a, setting.air_density)
