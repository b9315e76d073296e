package io.winnow.optimizer.strategy;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Reasons.Validation;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a decision into the study's own units, and judges its model.
 *
 * @param model of the objective, by the results alone
 * @param promising designs besides the candidates from which to look for the expected gain
 */
public record Explanation(OutputModels models, Surrogate model, List<double[]> promising) {
    /** Below this CV-R² the model explains less than half of the variance. */
    private static final double POOR_R2 = 0.5;

    /** Below this size of correlation the low fidelity explains less than a quarter of the variance. */
    private static final double WEAK_CORRELATION = 0.5;

    /** With fewer high-fidelity runs, even a poor figure is mostly chance. */
    private static final int LEAST_RUNS_TO_WARN = 6;

    private static final int MOST_NAMED = 20;

    /** @param threshold null unless the filter has one */
    public Reasons reasons(
            List<Candidate> candidates, @Nullable FilterThreshold threshold, List<String> otherWarnings) {
        return reasons(candidates, threshold, otherWarnings, Map.of(), null);
    }

    public Reasons reasons(
            List<Candidate> candidates,
            @Nullable FilterThreshold threshold,
            List<String> otherWarnings,
            Map<String, Reasons.LocalModel> localModels,
            Reasons.@Nullable Situation situation) {
        Validation validation = models.high().canBeModelled() ? models.high().validate(model.leaveOneOut()) : null;
        List<String> warnings = new ArrayList<>(otherWarnings);
        warnings.addAll(models.penalties().warnings());
        models.outputs().forEach(output -> suspects(output).ifPresent(warnings::add));
        models.outputs().forEach(output -> warnings.addAll(GradientWarnings.of(models, output)));
        for (OutputModel objective : models.objectives()) {
            if (validation != null && objective.high().runs().size() >= LEAST_RUNS_TO_WARN) {
                warnings.addAll(warnings(
                        objective,
                        objective.name().equals(models.objective().name())
                                ? validation
                                : objective.high().validate(objective.kriging().leaveOneOut())));
            }
        }
        return new Reasons(
                models.objective().top() > 0 ? rho() : null,
                threshold == null ? null : threshold.omega(),
                threshold == null ? null : natural(threshold.value()),
                model.hyperparameters(),
                models.outputs().stream()
                        .skip(1)
                        .collect(Collectors.toMap(
                                OutputModel::name, output -> output.kriging().hyperparameters())),
                validation,
                candidates.stream().map(this::describe).toList(),
                warnings,
                ExpectedGain.of(
                        models,
                        model,
                        Stream.concat(promising.stream(), candidates.stream().map(candidate -> candidate.x))
                                .toList()),
                models.outputs().stream().collect(Collectors.toMap(OutputModel::name, OutputModel::treatment)),
                localModels,
                situation);
    }

    private double natural(double standardised) {
        return models.study().objective().minimized(models.high().transform().restore(standardised));
    }

    private double rho() {
        List<Hyperparameters> fitted = model.hyperparameters();
        double lowSpread = models.objective()
                .levels()
                .get(models.objective().top() - 1)
                .transform()
                .spread();
        double perLowSpread = models.high()
                .transform()
                .restoreDifference(fitted.get(fitted.size() - 1).rho());
        return lowSpread == 0 ? 0 : OutputTransform.finite(perLowSpread / lowSpread);
    }

    private Reasons.Candidate describe(Candidate candidate) {
        Estimate estimate = requireNonNullElse(
                candidate.local, models.high().restore(candidate.prediction.mean(), candidate.prediction.deviation()));
        return new Reasons.Candidate(
                candidate.origin,
                candidate.g,
                models.space().toNatural(candidate.x),
                estimate.mean(),
                estimate.deviation(),
                models.constraints().isEmpty()
                        ? null
                        : Math.exp(models.feasibility(models.top()).logFeasible(candidate.x)),
                candidate.fate,
                candidate.runsLow() ? models.fidelityName(candidate.level) : null,
                candidate.rule,
                candidate.gain,
                predictions(candidate.x));
    }

    private Map<String, Estimate> predictions(double[] x) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        if (models.study().multiObjective()) {
            models.objectives().forEach(objective -> estimates.put(objective.name(), objective.predict(x)));
        }
        return estimates;
    }

    private static Optional<String> suspects(OutputModel output) {
        List<Integer> numbers = output.treatment().suspects().stream().sorted().toList();
        String latest = numbers.stream()
                .skip(Math.max(0, numbers.size() - MOST_NAMED))
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return Optional.of(
                        "These runs are suspect, since other runs contradict their " + output.name() + ": " + latest
                                + (numbers.size() > MOST_NAMED
                                        ? " and " + (numbers.size() - MOST_NAMED) + " earlier ones"
                                        : "")
                                + ". The model leaves them out as outliers. Check that they converged, and exclude those that did not.")
                .filter(sentence -> !numbers.isEmpty());
    }

    private List<String> warnings(OutputModel output, Validation validation) {
        String objective = output.name();
        Double r2 = validation.r2();
        if (r2 == null) {
            return List.of("Every high-fidelity run gave the same " + objective
                    + ". Check that the solver reads the variables.");
        }
        List<String> warnings = new ArrayList<>();
        if (r2 < POOR_R2 && !models.high().noisy()) {
            warnings.add(
                    "The model predicts " + objective + " poorly: its cross-validated R² is below " + POOR_R2
                            + ". More runs may cure this; if not, the output may jump between designs, or its fidelity may need 'noisy: true'.");
        }
        if (output.top() > 0 && Math.abs(correlation(output)) < WEAK_CORRELATION) {
            warnings.add("Fidelity '"
                    + models.study()
                            .fidelities()
                            .get(output.levels().get(0).fidelity())
                            .name() + "' tells little about "
                    + (models.study().multiObjective() ? objective + " at '" : "'")
                    + models.study().highest().name() + "': their correlation is below " + WEAK_CORRELATION
                    + (models.study().multiObjective() ? "." : ". A study of the high fidelity alone may cost less."));
        }
        return warnings;
    }

    /** Pearson's, between the high-fidelity values and what the low-fidelity runs alone predict at their points. */
    private static double correlation(OutputModel output) {
        CoKriging lowAlone = output.kriging().lowestAlone();
        double[] low = output.high().samples().points().stream()
                .mapToDouble(lowAlone::mean)
                .toArray();
        return OutputTransform.correlation(low, output.high().samples().values());
    }
}
