package io.winnow.optimizer.numerics;

import java.util.function.UnaryOperator;

/** A convex set that a climb stays in. */
public interface Region {
    /** Its nearest point. */
    double[] clamp(double[] x);

    /** What takes from a vector the part that would leave the set, at a point whose gradient may push against its edges. */
    UnaryOperator<double[]> tangent(double[] x, double[] gradient);
}
