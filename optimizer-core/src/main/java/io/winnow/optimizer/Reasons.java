package io.winnow.optimizer;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.winnow.model.PublicApi;
import io.winnow.model.history.Estimate;
import io.winnow.model.study.Designs;
import io.winnow.optimizer.data.Warp;
import io.winnow.optimizer.kriging.Hyperparameters;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Why an iteration proposed what it did. Values of the objective, or of the first of several, are in its own units and sign, and all numbers are
 * finite. A figure is null where it has no meaning: no model is fitted for the initial design, and only Filter-GEI
 * has a threshold.
 *
 * @param rho the factor from the low fidelity to the high (Eq. 2)
 * @param omega the weight of the best value in the threshold (Eq. 11)
 * @param threshold a candidate must be predicted better than this to run at high fidelity (Eq. 10)
 * @param hyperparameters one entry a fidelity, lowest first; the next fit starts from them
 * @param constraints the same for the model of each other output: those with constraints, and any further objectives
 * @param warnings sentences for the user
 * @param expectedGain the largest expected improvement of one more high-fidelity run, weighted by its chance of being
 *     feasible; null with too few runs, or with no feasible one. With several objectives it is a hypervolume
 * @param treatments by output, how its values were prepared for the model
 * @param localModels by output, the last model of the runs round the best one, from which the next starts
 * @param situation what an asynchronous strategy knew when it decided
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@PublicApi
public record Reasons(
        @Nullable Double rho,
        @Nullable Double omega,
        @Nullable Double threshold,
        List<Hyperparameters> hyperparameters,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, List<Hyperparameters>> constraints,
        @Nullable Validation validation,
        List<Candidate> candidates,
        List<String> warnings,
        @Nullable Double expectedGain,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Treatment> treatments,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, LocalModel> localModels,
        @Nullable Situation situation) {
    public Reasons {
        hyperparameters = List.copyOf(hyperparameters);
        constraints = sorted(constraints);
        treatments = sorted(treatments);
        localModels = sorted(localModels);
        candidates = List.copyOf(candidates);
        warnings = List.copyOf(warnings);
    }

    private static <T> Map<String, T> sorted(@Nullable Map<String, T> map) {
        return Collections.unmodifiableMap(new TreeMap<>(map == null ? Map.of() : map));
    }

    /** With no treatments, local models or situation. */
    public Reasons(
            @Nullable Double rho,
            @Nullable Double omega,
            @Nullable Double threshold,
            List<Hyperparameters> hyperparameters,
            Map<String, List<Hyperparameters>> constraints,
            @Nullable Validation validation,
            List<Candidate> candidates,
            List<String> warnings,
            @Nullable Double expectedGain) {
        this(
                rho,
                omega,
                threshold,
                hyperparameters,
                constraints,
                validation,
                candidates,
                warnings,
                expectedGain,
                Map.of(),
                Map.of(),
                null);
    }

    /** With no expected gain either. */
    public Reasons(
            @Nullable Double rho,
            @Nullable Double omega,
            @Nullable Double threshold,
            List<Hyperparameters> hyperparameters,
            Map<String, List<Hyperparameters>> constraints,
            @Nullable Validation validation,
            List<Candidate> candidates,
            List<String> warnings) {
        this(rho, omega, threshold, hyperparameters, constraints, validation, candidates, warnings, null);
    }

    public static Reasons withoutModel(List<String> warnings) {
        return new Reasons(null, null, null, List.of(), Map.of(), null, List.of(), warnings);
    }

    /**
     * How an output's values were prepared for its model.
     *
     * @param reviewedAt the length of the history when the warp was chosen
     * @param suspects the evaluations that were left out as outliers
     */
    public record Treatment(Warp warp, int reviewedAt, List<Integer> suspects) {
        public Treatment {
            suspects = List.copyOf(suspects);
        }
    }

    public record LocalModel(Treatment treatment, List<Hyperparameters> hyperparameters) {
        public LocalModel {
            hyperparameters = List.copyOf(hyperparameters);
        }
    }

    /**
     * @param best the best feasible value of the highest fidelity, if there was one
     * @param inFlight the evaluations that were queued or running
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Situation(@Nullable Double best, List<Integer> inFlight) {
        public Situation {
            inFlight = List.copyOf(inFlight);
        }
    }

    /**
     * Leave-one-out cross-validation over the high-fidelity runs (Eq. 16).
     *
     * @param r2 null when the objective has had only one value
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Validation(
            int runs, double rmse, @Nullable Double r2) {
        /**
         * The factor between the fidelities is fitted to all runs, and a run that is left out keeps its low-fidelity
         * twin. So a few runs of pure noise often score well. From this number on, {@code PureNoiseTest} finds that rare.
         */
        public static final int LEAST_RUNS = 10;

        /** If so, a good score may be chance. */
        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public boolean tooFewRuns() {
            return runs < LEAST_RUNS;
        }
    }

    /**
     * A design that was considered.
     *
     * @param g the order of the expected improvement that it maximises, if any; the predicted best stands for order 0
     * @param prediction the predicted high-fidelity objective
     * @param deviation that prediction's standard deviation
     * @param feasibility the chance that it meets the constraints on outputs, if there are any
     * @param fidelity the lower one that it was proposed at, if any
     * @param rule by which an asynchronous strategy chose it
     * @param gain the improvement of the objective that such a strategy expected of its run. For a lower fidelity that is the
     *     expected improvement at the highest, times the share of the doubt there that the run would remove. With several
     * objectives it is a hypervolume
     * @param predictions of each objective, if there are several
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Candidate(
            Origin origin,
            @Nullable Integer g,
            Map<String, Object> variables,
            double prediction,
            double deviation,
            @Nullable Double feasibility,
            Fate fate,
            @Nullable String fidelity,
            @Nullable Rule rule,
            @Nullable Double gain,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Estimate> predictions) {
        public Candidate {
            variables = Designs.copyOf(variables);
            predictions =
                    Collections.unmodifiableMap(new LinkedHashMap<>(predictions == null ? Map.of() : predictions));
        }

        /** With one objective. */
        public Candidate(
                Origin origin,
                @Nullable Integer g,
                Map<String, Object> variables,
                double prediction,
                double deviation,
                @Nullable Double feasibility,
                Fate fate,
                @Nullable String fidelity,
                @Nullable Rule rule,
                @Nullable Double gain) {
            this(origin, g, variables, prediction, deviation, feasibility, fate, fidelity, rule, gain, Map.of());
        }

        /** Of a batch strategy. */
        public Candidate(
                Origin origin,
                @Nullable Integer g,
                Map<String, Object> variables,
                double prediction,
                double deviation,
                @Nullable Double feasibility,
                Fate fate,
                @Nullable String fidelity) {
            this(origin, g, variables, prediction, deviation, feasibility, fate, fidelity, null, null);
        }
    }

    public enum Rule {
        /** The largest expected improvement, by the model of the whole space. */
        IMPROVE,
        /** The same by the model of the runs round the best one. */
        REFINE,
        /** A step down a basin other than the best one. */
        SCOUT,
        /** A cheap run to learn whether the most promising design is feasible. */
        CHECK_CONSTRAINT,
        /** The widest gap between runs, when the model has nothing new to offer. */
        FILL_GAP
    }

    public enum Origin {
        /** The maximiser of an expected improvement. */
        IMPROVEMENT,
        /** The next step down a basin other than the best one. */
        SCOUT,
        /** The design with the best prediction. */
        PREDICTED_BEST,
        /** The design farthest from all runs, taken when the model has nothing new to offer. */
        GAP
    }

    public enum Fate {
        /** Proposed at the high fidelity. */
        HIGH,
        /** Proposed at a lower fidelity. */
        LOW,
        /** Proposed at both fidelities. */
        BOTH,
        /** Too near a design that has been run. */
        REPEAT,
        /** Too near a design that failed. */
        NEAR_FAILURE,
        /** Too near another candidate, which was kept. */
        CLUSTERED,
        /** The predicted best, when it promises far less than another candidate. */
        NEGLIGIBLE,
        /** A run at the other fidelity promised more, or was due. */
        OUTBID,
        /** The budget has no room for it, or none for a high-fidelity run after it. */
        OVER_BUDGET
    }
}
