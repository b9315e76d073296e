package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.numerics.Differentiable;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Parallel;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Maximises acquisitions of one model, times their {@link FeasibilityWeight}, over the allowed designs. It is a
 * multi-start search: it ranks a pool of points, then climbs from the best few that are well apart. The pool is
 * predicted once for all acquisitions, and every local maximum joins it.
 *
 * @param <P> what the model gives at a point
 */
public final class AcquisitionOptimizer<P> {

    private static final Tuning.Search TUNED = Tuning.DEFAULT.search();

    private final DesignSpace space;
    private final Box region;
    private final Predictor<P> model;
    private final FeasibilityWeight feasibility;
    private final boolean parallel;
    private final List<double[]> points = new ArrayList<>();
    private final List<P> predictions = new ArrayList<>();
    private final List<Double> logChances = new ArrayList<>();

    /** @param parallel whether the climbs share out the cores, which changes no result */
    AcquisitionOptimizer(
            DesignSpace space,
            Box region,
            Predictor<P> model,
            FeasibilityWeight feasibility,
            List<double[]> pool,
            boolean parallel) {
        this.space = space;
        this.region = region;
        this.model = model;
        this.feasibility = feasibility;
        this.parallel = parallel;
        points.addAll(pool);
        predictions.addAll(model.many().apply(pool));
        logChances.addAll(feasibility.logChances(pool));
    }

    /** One whose pool is only these points. */
    public static <P> AcquisitionOptimizer<P> from(
            List<double[]> pool, DesignSpace space, Predictor<P> model, FeasibilityWeight feasibility) {
        return new AcquisitionOptimizer<>(space, Box.unit(space.dimension()), model, feasibility, pool, false);
    }

    /** Thoroughly, for an acquisition that is maximised on its own. */
    public ScoredPoint maximise(Acquisition<? super P> acquisition) {
        return maximise(acquisition, TUNED.climbs());
    }

    /** With fewer climbs, for one of several acquisitions whose peaks are neighbours. */
    public ScoredPoint maximiseBriefly(Acquisition<? super P> acquisition) {
        return maximise(acquisition, TUNED.sharedClimbs());
    }

    public ScoredPoint maximise(Acquisition<? super P> acquisition, int climbs) {
        double[] scores = IntStream.range(0, points.size())
                .mapToDouble(i -> acquisition.value(predictions.get(i)) + acquisition.order() * logChances.get(i))
                .toArray();
        double spacing = TUNED.startSpacing()
                * region.size()
                * Math.sqrt(space.variables().size());
        List<double[]> starts = new ArrayList<>();
        IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .map(points::get)
                .forEachOrdered(x -> {
                    if (starts.size() < climbs && Vectors.distance(x, starts) > spacing) {
                        starts.add(x);
                    }
                });
        Function<double[], ScoredPoint> climb = start -> climb(acquisition, region, start);
        List<ScoredPoint> maxima = parallel
                ? Parallel.map(starts, climb)
                : starts.stream().map(climb).toList();
        for (ScoredPoint maximum : maxima) {
            points.add(maximum.x());
            predictions.add(model.one().apply(maximum.x()));
            logChances.add(feasibility.logChance(maximum.x()));
        }
        return maxima.stream()
                .max(Comparator.comparingDouble(ScoredPoint::value))
                .orElseThrow();
    }

    ScoredPoint climb(Acquisition<? super P> acquisition, Box box, double[] start) {
        Differentiable worth = (x, gradient) -> {
            P prediction = model.one().apply(x);
            double[] ofChance = new double[x.length];
            double logChance = feasibility.logChance(x, ofChance);
            System.arraycopy(acquisition.gradient(prediction), 0, gradient, 0, x.length);
            Vectors.add(gradient, acquisition.order(), ofChance);
            return acquisition.value(prediction) + acquisition.order() * logChance;
        };
        return new MixedLocalSearch(space, worth, box).from(start);
    }
}
