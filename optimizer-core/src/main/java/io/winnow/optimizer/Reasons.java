package io.winnow.optimizer;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.winnow.model.PublicApi;
import io.winnow.model.study.Designs;
import io.winnow.optimizer.kriging.Hyperparameters;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Why an iteration proposed what it did. Values of the objective are in its own units and sign, and all numbers are
 * finite. A figure is null where it has no meaning: no model is fitted for the initial design, and only Filter-GEI
 * has a threshold.
 *
 * @param rho the factor from the low fidelity to the high (Eq. 2)
 * @param omega the weight of the best value in the threshold (Eq. 11)
 * @param threshold a candidate must be predicted better than this to run at high fidelity (Eq. 10)
 * @param hyperparameters one entry a fidelity, lowest first; the next fit starts from them
 * @param constraints the same for the model of each output that has a constraint
 * @param warnings sentences for the user
 * @param expectedGain the largest expected improvement of one more high-fidelity run, weighted by its chance of being
 *     feasible; null with too few runs, or with no feasible one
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
        @Nullable Double expectedGain) {
    public Reasons {
        hyperparameters = List.copyOf(hyperparameters);
        constraints = Collections.unmodifiableMap(new TreeMap<>(constraints == null ? Map.of() : constraints));
        candidates = List.copyOf(candidates);
        warnings = List.copyOf(warnings);
    }

    /** With no expected gain. */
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
     * Leave-one-out cross-validation over the high-fidelity runs (Eq. 16).
     *
     * @param r2 null when the objective has had only one value
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Validation(
            int runs, double rmse, @Nullable Double r2) {
        /**
         * The factor between the fidelities is fitted to all runs, and a run that is left out keeps its low-fidelity
         * twin. So two runs of pure noise mostly score 1. From this number on, {@code PureNoiseTest} finds that rare.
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
            @Nullable String fidelity) {
        public Candidate {
            variables = Designs.copyOf(variables);
        }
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
