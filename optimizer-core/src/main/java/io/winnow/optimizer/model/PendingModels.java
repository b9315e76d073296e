package io.winnow.optimizer.model;

import static java.util.Objects.requireNonNull;

import io.winnow.optimizer.data.PendingRuns;
import io.winnow.optimizer.kriging.CoKriging;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A study's {@link OutputModels} conditioned on its pending runs, to which a decision adds its own one by one. */
public final class PendingModels {
    private final OutputModels models;
    private final List<List<double[]>> pending;
    private final Map<String, KrigingBeliever> believers = new HashMap<>();

    PendingModels(OutputModels models, PendingRuns runs) {
        this.models = models;
        pending = models.levels().stream()
                .<List<double[]>>map(level -> new ArrayList<>(runs.at(level.fidelity())))
                .toList();
        for (OutputModel output : models.outputs()) {
            believers.put(
                    output.name(),
                    new KrigingBeliever(
                            output.kriging(),
                            IntStream.rangeClosed(0, models.top())
                                    .filter(level -> models.levelOf(output, level) >= 0)
                                    .mapToObj(pending::get)
                                    .toList()));
        }
    }

    public KrigingBeliever objective() {
        return believer(models.objective().name());
    }

    public KrigingBeliever believer(String output) {
        return requireNonNull(believers.get(output));
    }

    /** The points of a level's pending runs. */
    public List<double[]> at(int level) {
        return pending.get(level);
    }

    public void launch(int level, double[] x) {
        pending.get(level).add(x);
        for (OutputModel output : models.outputs()) {
            int own = models.levelOf(output, level);
            if (own >= 0) {
                believer(output.name()).launched(own, x);
            }
        }
    }

    /** @param which of each constraint's models */
    public FeasibilityWeight feasibility(int level, Function<KrigingBeliever, CoKriging> which) {
        return new FeasibilityWeight(
                models.failures(level),
                models.constraints().stream()
                        .map(constraint -> constraint.with(which.apply(believer(constraint.name()))))
                        .toList());
    }

    /** The front of the high-fidelity runs that have come, and of those that are expected to be feasible. */
    public KnownFront front() {
        return models.front()
                .with(models.feasibility(models.top()).likelyFeasible(at(models.top())).stream()
                        .map(models::means)
                        .toList());
    }

    /** The best feasible high-fidelity value that has come or is expected. */
    public double incumbent() {
        CoKriging ofResults = models.objective().kriging();
        return DoubleStream.concat(
                        models.high().feasibleValues(ofResults),
                        at(models.top()).stream()
                                .filter(x -> models.neighbourhood().isEmpty()
                                        || models.box().contains(x))
                                .filter(models.feasibility(models.top())::likelyFeasible)
                                .mapToDouble(ofResults::mean))
                .min()
                .orElseGet(models.high()::beyondTheWorst);
    }
}
