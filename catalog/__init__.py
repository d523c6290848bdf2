"""What is known about parts, and the offline half of the method."""

import os

from catalog import released

# The calibration's matrices are small. On a busy machine, BLAS threads that wait for each other make it five
# times slower. This must be set before NumPy is first imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

released.install()
