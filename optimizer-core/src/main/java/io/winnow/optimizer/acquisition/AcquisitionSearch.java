package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.Neighbourhood;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.pareto.Dominance;
import io.winnow.optimizer.space.DesignSampler;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the {@link AcquisitionOptimizer}s of one decision, each with a pool of starts of its own. */
public final class AcquisitionSearch {
    private static final Tuning.Search TUNED = Tuning.DEFAULT.search();

    /** With fewer samples, over all the modelled outputs, a climb is too short to be worth a thread. */
    private static final int LEAST_FOR_THREADS = 300;

    private final OutputModels models;
    private final DesignSampler sampler;

    public AcquisitionSearch(OutputModels models, DesignSampler sampler) {
        this.models = models;
        this.sampler = sampler;
    }

    /** For a run at the highest level. */
    public AcquisitionOptimizer<Prediction> over(Surrogate model) {
        return over(Predictor.of(model), models.feasibility(models.top()));
    }

    public <P> AcquisitionOptimizer<P> over(Predictor<P> model, FeasibilityWeight feasibility) {
        int samples = models.levels().stream()
                .mapToInt(level -> level.samples().size())
                .sum();
        boolean parallel = samples * models.outputs().size() >= LEAST_FOR_THREADS;
        return new AcquisitionOptimizer<>(models.space(), models.box(), model, feasibility, pool(), parallel);
    }

    /** The best design within the given reach of a point along every axis. */
    public ScoredPoint near(
            double[] centre,
            double reach,
            Surrogate model,
            FeasibilityWeight feasibility,
            Acquisition<Prediction> acquisition) {
        AcquisitionOptimizer<Prediction> optimizer = new AcquisitionOptimizer<>(
                models.space(), models.box(), Predictor.of(model), feasibility, List.of(), false);
        Box box = Box.unit(models.space().dimension()).around(centre, reach);
        return Stream.generate(() -> sampler.near(centre, reach / 2))
                .limit(TUNED.sharedClimbs())
                .map(start -> optimizer.climb(acquisition, box, start))
                .max(Comparator.comparingDouble(ScoredPoint::value))
                .orElseThrow();
    }

    /** It covers the allowed designs, and is denser round the best samples, where the peaks of an acquisition are narrow. */
    private List<double[]> pool() {
        int d = models.space().variables().size();
        Neighbourhood near = models.neighbourhood().orElse(null);
        if (near != null) {
            return sampler.inside(near.box(), near.centre(), TUNED.localPoints());
        }
        List<double[]> pool = new ArrayList<>(sampler.spread(TUNED.spreadPoints(d)));
        if (models.study().multiObjective()) {
            for (double[] x : frontSamples()) {
                TUNED.steps().forEach(step -> pool.add(sampler.near(x, step * Math.sqrt(d))));
            }
            return pool;
        }
        for (Observations level : models.levels()) {
            for (double[] x : bestSamples(level)) {
                TUNED.steps().forEach(step -> pool.add(sampler.near(x, step * Math.sqrt(d))));
            }
        }
        return pool;
    }

    /** Of the runs of all levels, some that are spread along the predicted front. With none feasible, any will do. */
    private List<double[]> frontSamples() {
        List<ScoredRun> runs = models.levels().stream()
                .flatMap(level -> IntStream.range(0, level.samples().size())
                        .filter(i ->
                                level.feasible().get(i) || !level.feasible().contains(true))
                        .mapToObj(level.samples().points()::get))
                .filter(models.space()::allows)
                .map(x -> new ScoredRun(x, models.means(x)))
                .toList();
        List<ScoredRun> front = Dominance.front(runs, ScoredRun::means);
        int count = Math.min(front.size(), TUNED.bestSamples() * models.levels().size());
        return IntStream.range(0, count)
                .mapToObj(i -> front.get(i * (front.size() - 1) / Math.max(1, count - 1))
                        .x())
                .toList();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    private record ScoredRun(double[] x, double[] means) {}

    private List<double[]> bestSamples(Observations level) {
        Samples samples = level.samples();
        return IntStream.range(0, samples.size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                i -> !level.feasible().get(i))
                        .thenComparingDouble(i -> samples.values()[i]))
                .map(samples.points()::get)
                .filter(models.space()::allows)
                .limit(TUNED.bestSamples())
                .toList();
    }
}
