package io.winnow.optimizer.strategy;

import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Spends spare low-fidelity runs on basins other than the best one. This is not in the paper.
 *
 * <p>Once one basin is known to be deep, no order of GEI expects much from a point on the rim of another, and the
 * search stays where it is. A scout asks only for an improvement on that other basin's own best sample, so it walks
 * downhill until the basin is exhausted or deep enough for GEI to take over.
 */
public final class Scouts {
    private static final Tuning.Scouting TUNED = Tuning.DEFAULT.scouting();

    private static final int RIDGE_PROBES = 3;

    private final OutputModels models;
    private final Surrogate model;
    private final Settings settings;
    private final AcquisitionSearch search;
    private final FeasibilityWeight feasibility;

    private final ToIntFunction<double[]> level;

    /** @param level at which a scout at a point would run */
    public Scouts(
            Settings settings,
            OutputModels models,
            AcquisitionSearch search,
            Surrogate model,
            FeasibilityWeight feasibility,
            ToIntFunction<double[]> level) {
        this.settings = settings;
        this.models = models;
        this.search = search;
        this.model = model;
        this.feasibility = feasibility;
        this.level = level;
    }

    /**
     * One step down each of the lowest basins that are not exhausted, unless the batch already takes it. Scouts only
     * fill places that clustering has freed, so a batch never has more runs than there are orders.
     */
    public List<Candidate> alongside(List<Candidate> batch) {
        int count = Math.min(settings.scouts(), settings.orders() - batch.size());
        return steps(count, batch.stream().map(one -> one.x).toList());
    }

    /** A step down the lowest basin that is not exhausted, and that none of these runs is in. */
    public Optional<Candidate> next(List<double[]> pending) {
        return steps(1, pending).stream().findFirst();
    }

    private List<Candidate> steps(int count, List<double[]> others) {
        List<double[]> taken = new ArrayList<>(others);
        List<ScoredPoint> samples = models.levels().stream()
                .flatMap(one -> IntStream.range(0, one.samples().size())
                        .filter(i -> one.feasible().get(i))
                        .mapToObj(one.samples().points()::get))
                .map(x -> new ScoredPoint(x, model.mean(x)))
                .sorted(Comparator.comparingDouble(ScoredPoint::value))
                .toList();
        List<Candidate> scouts = new ArrayList<>();
        int basins = 0;
        for (int i = 1; i < samples.size() && scouts.size() < count && basins < TUNED.mostBasins(); i++) {
            ScoredPoint floor = samples.get(i);
            if (!isFloor(floor, samples.subList(0, i))) {
                continue;
            }
            basins++;
            ScoredPoint step = stepFrom(floor);
            Candidate scout = new Candidate(Origin.SCOUT, TUNED.order(), step.x(), model);
            scout.level = level.applyAsInt(scout.x);
            if (Math.exp(step.value() / TUNED.order())
                            > TUNED.leastProgress()
                                    * (floor.value() - samples.get(0).value())
                    && Vectors.distance(scout.x, taken) >= settings.lowRadius()
                    && scout.admit(scout.level, models)) {
                scouts.add(scout);
                taken.add(scout.x);
            }
        }
        return scouts;
    }

    /** Whether the sample is the lowest of its basin: the model has a ridge between it and the nearest better one. */
    private boolean isFloor(ScoredPoint sample, List<ScoredPoint> better) {
        double[] nearest = better.stream()
                .map(ScoredPoint::x)
                .min(Comparator.comparingDouble(x -> Vectors.distance(x, sample.x())))
                .orElseThrow();
        if (Vectors.distance(nearest, sample.x()) < settings.highRadius()) {
            return false;
        }
        double doubt = models.study().strategy().asynchronous() ? TUNED.asynchronousRidgeDoubt() : TUNED.ridgeDoubt();
        double[] way = Vectors.difference(nearest, sample.x());
        for (int probe = 1; probe <= RIDGE_PROBES; probe++) {
            double[] x = sample.x().clone();
            Vectors.add(x, probe / (RIDGE_PROBES + 1.0), way);
            Prediction between = model.predict(x);
            if (between.mean() + doubt * between.deviation() > sample.value()) {
                return true;
            }
        }
        return false;
    }

    private ScoredPoint stepFrom(ScoredPoint floor) {
        return search.near(
                floor.x(), TUNED.reach(), model, feasibility, new LogGeneralizedEi(TUNED.order(), floor.value()));
    }
}
