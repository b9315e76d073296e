"""A 2D turbine vane cascade on OpenFOAM.

A point is a complex number in millimetres: the real part runs along the machine's axis, the imaginary part along the
row of vanes. The flow arrives axially from the left and leaves downward.
"""
