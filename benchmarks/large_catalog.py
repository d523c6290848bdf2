"""A made-up catalog of any size: copies of the real motors and their tested combinations, perturbed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from uuid import uuid4

import numpy as np
from django.db import transaction

from catalog.models import CatalogState, Combination, Motor
from catalog.propulsion.columns import take
from designer.sizing.snapshot import Pool, Snapshot, as_published

_SPREAD = 0.07


@transaction.atomic
def enlarge(size: int) -> None:
    """Replace the stored combinations with `size` tested ones that suit the practical method."""
    random = np.random.default_rng(0)
    real = list(Combination.objects.filter(for_practical=True, test__isnull=False).values())
    motors = list(Motor.objects.filter(id__in={combination["motor_id"] for combination in real}).values())
    Combination.objects.all().delete()
    for copy, made_so_far in enumerate(range(0, size, len(real))):
        wanted = real[: size - made_so_far]
        copies = Motor.objects.bulk_create(_motor(motor, copy, random) for motor in motors)
        ids = {motor["id"]: made.id for motor, made in zip(motors, copies, strict=True)}
        Combination.objects.bulk_create(_combination(one, ids[one["motor_id"]], random) for one in wanted)
    # As if a rebuild had made them: else a server would start by rebuilding.
    token = uuid4()
    CatalogState.objects.update(edit_token=token, built_from=token)


def first(snapshot: Snapshot, size: int) -> Snapshot:
    """Its first combinations. Both methods search all of them, not just each motor's best."""
    combos = take(snapshot.practical.tested, np.arange(size))
    rotor = as_published(combos.rotor, combos.rotor.voltage_v, combos.rpm_assumed)
    return replace(snapshot, practical=Pool(combos), published=Pool(replace(combos, rotor=rotor)))


def _factor(random: np.random.Generator) -> float:
    return random.uniform(1 - _SPREAD, 1 + _SPREAD)


def _motor(real: Mapping[str, Any], copy: int, random: np.random.Generator) -> Motor:
    names = {"slug": f"{real['slug']}-copy-{copy}", "model": f"{real['model']} copy {copy}"}
    return Motor(**dict(real) | names | {"id": None, "mass_g": real["mass_g"] * _factor(random)})


def _combination(real: Mapping[str, Any], motor_id: int, random: np.random.Generator) -> Combination:
    thrust, power = _factor(random), _factor(random)
    factors = {
        **dict.fromkeys(("thrust_n", "lowest_thrust_n"), thrust),
        **dict.fromkeys(("current_a", "motor_limit_a", "kt0", "fixed_loss_w"), power),
        **dict.fromkeys(("p0", "p1", "p2", "p3", "p4"), power),
        "kt1": power / thrust,
        "kt2": power / thrust**2,
    }
    moved = {name: real[name] * factor for name, factor in factors.items()}
    return Combination(**dict(real) | moved | {"id": None, "motor_id": motor_id})
