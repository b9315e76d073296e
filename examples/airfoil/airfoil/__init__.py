"""A transonic airfoil in SU2, as a solver for Winnow. It needs only the standard library."""
