"""Array types and the unit conversions that the physics shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.intp]  # row numbers into another table
Mask: TypeAlias = NDArray[np.bool_]
# A number or an array of numbers. NumPy's stubs cannot follow that union through arithmetic.
Floats: TypeAlias = Any

GRAVITY = 9.8  # m/s², the method's value; it also converts gram-force
METRES_PER_INCH = 0.0254
NOMINAL_CELL_V = 3.7
FRESH_CELL_V = 4.2


def newtons(gram_force: Floats) -> Floats:
    return gram_force * GRAVITY / 1000


def gram_force(thrust_n: Floats) -> Floats:
    return thrust_n * 1000 / GRAVITY
