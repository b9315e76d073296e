package io.winnow.optimizer.data;

import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A point without its zeros, if it is mostly zeros. With labels, the points of a long history would not fit otherwise. */
final class SparsePoint {
    /** With fewer axes there is little to save. */
    private static final int LEAST_SPARSE = 128;

    /** Null if it has a value for every axis. */
    private final int @Nullable [] axes;

    private final double[] values;

    private SparsePoint(int @Nullable [] axes, double[] values) {
        this.axes = axes;
        this.values = values;
    }

    static SparsePoint of(double[] x) {
        if (x.length < LEAST_SPARSE) {
            return new SparsePoint(null, x);
        }
        int[] axes = IntStream.range(0, x.length).filter(h -> x[h] != 0).toArray();
        return new SparsePoint(axes, Arrays.stream(axes).mapToDouble(h -> x[h]).toArray());
    }

    /** To another of the same space. It is that of the whole points to the last bit, as only terms of zero are left out. */
    double distance(SparsePoint other) {
        if (axes == null || other.axes == null) {
            return Vectors.distance(values, other.values);
        }
        double sum = 0;
        int i = 0;
        int j = 0;
        while (i < axes.length || j < other.axes.length) {
            int own = i < axes.length ? axes[i] : Integer.MAX_VALUE;
            int theirs = j < other.axes.length ? other.axes[j] : Integer.MAX_VALUE;
            double difference = (own <= theirs ? values[i++] : 0) - (theirs <= own ? other.values[j++] : 0);
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }
}
