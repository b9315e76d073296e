package io.winnow.optimizer;

import io.winnow.optimizer.search.Ascent;
import io.winnow.optimizer.search.Box;
import io.winnow.optimizer.search.Summit;
import io.winnow.optimizer.search.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Maximises acquisitions of one model over the unit cube: ranks a pool of points, then climbs from the best few that
 * are well apart. The pool is predicted once for all acquisitions, and every summit joins it.
 *
 * @param <P> what the model gives at a point
 */
final class Maximiser<P> {
    /** Enough climbs for an acquisition that is maximised on its own. */
    static final int CLIMBS = 10;

    private static final Ascent ASCENT = new Ascent(0.05, 1e-3, 50);

    /** The least distance between the starts of one search, as a share of the cube's diagonal. */
    private static final double START_SPACING = 0.1;

    private final Function<double[], P> model;
    private final Failures failures;
    private final List<double[]> points = new ArrayList<>();
    private final List<P> predictions = new ArrayList<>();
    private final List<Double> logChances = new ArrayList<>();

    Maximiser(Function<double[], P> model, Failures failures, List<double[]> pool) {
        this.model = model;
        this.failures = failures;
        pool.forEach(this::add);
    }

    private void add(double[] x) {
        points.add(x);
        predictions.add(model.apply(x));
        logChances.add(failures.logChance(x, new double[x.length]));
    }

    Summit maximise(Acquisition<? super P> acquisition, int climbs) {
        int dimension = points.get(0).length;
        double[] scores = IntStream.range(0, points.size())
                .mapToDouble(i -> acquisition.value(predictions.get(i)) + logChances.get(i))
                .toArray();
        List<double[]> starts = new ArrayList<>();
        IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .map(points::get)
                .forEachOrdered(x -> {
                    if (starts.size() < climbs && Vectors.distance(x, starts) > START_SPACING * Math.sqrt(dimension)) {
                        starts.add(x);
                    }
                });
        List<Summit> summits = starts.stream()
                .map(start -> climb(acquisition, Box.unit(dimension), start))
                .toList();
        summits.forEach(summit -> add(summit.x()));
        return summits.stream().max(Comparator.comparingDouble(Summit::value)).orElseThrow();
    }

    Summit climb(Acquisition<? super P> acquisition, Box box, double[] start) {
        return ASCENT.climb(
                (x, gradient) -> {
                    P prediction = model.apply(x);
                    System.arraycopy(acquisition.gradient(prediction), 0, gradient, 0, x.length);
                    return acquisition.value(prediction) + failures.logChance(x, gradient);
                },
                box,
                start);
    }
}
