package io.winnow.optimizer.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The known partial derivatives of some samples. Each is a row of a gradient-enhanced kriging system, as a value is. */
final class Derivatives {
    /**
     * The derivatives of one sample.
     *
     * @param sample its place in its level
     * @param axes along which they are known, in rising order
     * @param first the row of the first
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    record Site(double[] x, int level, int sample, int[] axes, int first) {
        /** The place of an axis among its own, or a negative number. */
        int placeOf(int axis) {
            return axes.length == x.length ? axis : Arrays.binarySearch(axes, axis);
        }
    }

    final List<Site> sites = new ArrayList<>();
    final double[] values;

    /** An adjoint's error is a share of the derivative itself and of its whole gradient. This is the mean of their squares. */
    final double[] squares;

    /** @param lowest the level of the first samples */
    Derivatives(List<Samples> levels, int lowest) {
        DoubleStream.Builder all = DoubleStream.builder();
        DoubleStream.Builder sizes = DoubleStream.builder();
        int rows = 0;
        for (int level = 0; level < levels.size(); level++) {
            Samples samples = levels.get(level);
            for (int i = 0; i < samples.size(); i++) {
                double[] gradient = samples.gradients().get(i);
                int[] axes = known(gradient);
                if (axes.length > 0) {
                    sites.add(new Site(samples.points().get(i), lowest + level, i, axes, rows));
                    rows += axes.length;
                }
                double meanSquare = Arrays.stream(axes)
                        .mapToDouble(h -> gradient[h] * gradient[h])
                        .average()
                        .orElse(0);
                for (int h : axes) {
                    all.add(gradient[h]);
                    sizes.add((gradient[h] * gradient[h] + meanSquare) / 2);
                }
            }
        }
        values = all.build().toArray();
        squares = sizes.build().toArray();
    }

    static int[] known(double[] gradient) {
        return IntStream.range(0, gradient.length)
                .filter(h -> !Double.isNaN(gradient[h]))
                .toArray();
    }

    int size() {
        return values.length;
    }
}
