package io.winnow.optimizer.kriging;

import java.util.List;

/** The known values of one output at one fidelity level, at points of the unit cube. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Samples(List<double[]> points, double[] values) {
    public int size() {
        return values.length;
    }

    public int dimension() {
        return points.get(0).length;
    }
}
