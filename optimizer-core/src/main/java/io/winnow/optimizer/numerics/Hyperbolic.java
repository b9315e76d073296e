package io.winnow.optimizer.numerics;

/** What {@link Math} lacks. */
public final class Hyperbolic {
    private Hyperbolic() {}

    /** It does not overflow, and does not cancel for a large negative number. */
    public static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }
}
