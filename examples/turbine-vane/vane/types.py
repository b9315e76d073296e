"""The array types and the error that the modules share."""

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.intp]


class DesignFailed(Exception):
    """The design has no result that can be trusted. The message is one line and gives the cause."""
