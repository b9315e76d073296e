package io.winnow.optimizer.analysis;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Incumbent;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.Output;
import io.winnow.optimizer.data.RepresentativeRuns;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.model.ConstraintModel;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.space.DesignSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The co-kriging models of a study's results so far, in the study's own units. They are for people to ask and look at; each
 * strategy fits its own.
 */
public final class FittedModel {
    /** For each fidelity. More would make a look at the model take seconds. */
    private static final int MOST_RUNS = 500;

    private static final int MOST_RUNS_TO_FIT = 120;

    final StudyDefinition study;
    final DesignSpace space;
    final List<Level> levels;
    final Fit objective;

    private final List<Output> bounded;
    private final Reasons latest;
    private @Nullable List<Fit> constraints;

    /** @param runs those of the samples, in their order */
    record Level(int place, String fidelity, List<Evaluation> runs) {}

    record Fit(Output output, List<Observations> observed, CoKriging kriging) {
        Estimate predict(int level, double[] x) {
            Prediction prediction = kriging.predict(x, level);
            return natural(level, prediction.mean(), prediction.variance());
        }

        Estimate natural(int level, double mean, double variance) {
            return observed.get(level).transform().restore(output.sign(), mean, Math.sqrt(Math.max(0, variance)));
        }
    }

    private FittedModel(StudyDefinition study, List<Evaluation> history, List<Level> levels, Reasons latest) {
        this.study = study;
        this.levels = levels;
        this.latest = latest;
        space = new DesignSpace(study);
        bounded = study.outputConstraints().stream()
                .map(constraint -> Output.of(study, constraint.name(), history))
                .toList();
        objective = fit(Output.objective(study, history));
    }

    /**
     * Empty until two runs of the highest fidelity have succeeded. A lower fidelity with fewer is left out.
     *
     * @param latest the reasons of the last iteration, from whose hyperparameters the fit starts
     */
    public static Optional<FittedModel> of(StudyDefinition study, List<Evaluation> history, @Nullable Reasons latest) {
        List<Level> levels = new ArrayList<>();
        for (Fidelity fidelity : study.fidelities()) {
            List<Evaluation> runs = RepresentativeRuns.of(study, fidelity, history, MOST_RUNS);
            if (runs.size() >= Observations.LEAST_SAMPLES) {
                levels.add(new Level(study.fidelities().indexOf(fidelity), fidelity.name(), runs));
            } else if (fidelity.equals(study.highest())) {
                return Optional.empty();
            }
        }
        return Optional.of(
                new FittedModel(study, history, levels, requireNonNullElse(latest, Reasons.withoutModel(List.of()))));
    }

    private Fit fit(Output output) {
        Kernel kernel = Kernel.of(study);
        List<Observations> observed = levels.stream()
                .map(level -> Observations.of(study, output, level.place(), level.runs()))
                .toList();
        List<Samples> samples = observed.stream().map(Observations::samples).toList();
        List<Samples> heads = samples.stream()
                .map(all -> all.subset(IntStream.range(0, Math.min(all.size(), MOST_RUNS_TO_FIT))
                        .toArray()))
                .toList();
        List<Hyperparameters> earlier = latest.constraints().getOrDefault(output.name(), latest.hyperparameters());
        return new Fit(
                output,
                observed,
                new CoKriging(
                        kernel,
                        samples,
                        CoKriging.fit(kernel, heads, earlier.size() == levels.size() ? earlier : List.of())
                                .hyperparameters()));
    }

    /** Fitted when first asked for, since choosing the best design does not need them. */
    private synchronized List<Fit> constraints() {
        if (constraints == null) {
            constraints = bounded.stream().map(this::fit).toList();
        }
        return constraints;
    }

    /** The objective and each output with a constraint, by name. Empty if the fidelity is not in the model. */
    public Optional<Map<String, Estimate>> predict(String fidelity, Map<String, Object> variables) {
        return IntStream.range(0, levels.size())
                .filter(level -> levels.get(level).fidelity().equals(fidelity))
                .mapToObj(level -> predict(level, space.toUnit(variables)))
                .findAny();
    }

    private Map<String, Estimate> predict(int level, double[] x) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        Stream.concat(Stream.of(objective), constraints().stream())
                .forEach(model -> estimates.put(model.output().name(), model.predict(level, x)));
        return estimates;
    }

    /** The chance that the design meets every constraint. */
    double feasibility(double[] x) {
        double logChance = 0;
        for (int i = 0; i < bounded.size(); i++) {
            Fit model = constraints().get(i);
            logChance += ConstraintModel.of(
                            study.outputConstraints().get(i), new OutputModel(model.observed(), model.kriging()))
                    .logChance(model.kriging().predict(x), null);
        }
        return space.allows(x) ? Math.exp(logChance) : 0;
    }

    /** The run whose design is predicted to be the best. */
    public Incumbent bestOf(List<Evaluation> runs) {
        double[] means = runs.stream()
                .mapToDouble(run -> objective.kriging().mean(space.toUnit(run.variables())))
                .toArray();
        Evaluation best = runs.get(IntStream.range(0, means.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> means[i]))
                .orElseThrow());
        return new Incumbent(best, objective.predict(top(), space.toUnit(best.variables())));
    }

    int top() {
        return levels.size() - 1;
    }
}
