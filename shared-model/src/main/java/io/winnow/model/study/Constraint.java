package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.winnow.model.PublicApi;
import io.winnow.model.text.Numbers;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a design must meet to be feasible. */
@JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
@JsonSubTypes({@JsonSubTypes.Type(Constraint.OnOutput.class), @JsonSubTypes.Type(Constraint.OnInputs.class)})
@PublicApi
public sealed interface Constraint {
    /**
     * Bounds on an output, both included, of which at least one is given. Or else a value at which it is held.
     *
     * @param target that value, which a study file calls {@code equals}
     * @param tolerance how far from it the output may be, on each side
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record OnOutput(
            String name,
            @Nullable Double lower,
            @Nullable Double upper,
            @JsonProperty("equals") @Nullable Double target,
            @Nullable Double tolerance)
            implements Constraint {
        public OnOutput {
            boolean bounded = lower != null || upper != null;
            new Checks()
                    .shellName("name", name)
                    .finite("lower", lower)
                    .finite("upper", upper)
                    .finite("equals", target)
                    .positive("tolerance", tolerance)
                    .that(
                            bounded || target != null,
                            "",
                            "the constraint on " + name + " needs lower, upper or both, or else equals")
                    .that(!bounded || target == null, "equals", "cannot stand beside lower or upper")
                    .that(
                            target == null || tolerance != null,
                            "",
                            "the equality on " + name + " needs a tolerance, as no solver meets a value exactly;"
                                    + " choose one above the solver's jitter")
                    .that(target != null || tolerance == null, "tolerance", "needs 'equals' beside it")
                    .that(
                            lower == null || upper == null || !(lower >= upper),
                            "lower",
                            "must be below upper, but the constraint on " + name + " is from " + lower + " to " + upper
                                    + (Objects.equals(lower, upper)
                                            ? "; to hold it at a value, give equals and a tolerance"
                                            : ""))
                    .orThrow();
        }

        /** Bounds. */
        public OnOutput(String name, @Nullable Double lower, @Nullable Double upper) {
            this(name, lower, upper, null, null);
        }

        public static OnOutput equalTo(String name, double target, double tolerance) {
            return new OnOutput(name, null, null, target, tolerance);
        }

        /** The least value that meets it, which may be minus infinity. */
        public double least() {
            return lower != null ? lower : edge(-1);
        }

        /** The greatest, which may be infinity. */
        public double most() {
            return upper != null ? upper : edge(1);
        }

        /** In decimals, so that 0.327 is within 0.001 of 0.328. */
        private double edge(int side) {
            return target == null || tolerance == null
                    ? side * Double.POSITIVE_INFINITY
                    : BigDecimal.valueOf(target)
                            .add(BigDecimal.valueOf(side * tolerance))
                            .doubleValue();
        }

        /** How far the value is outside, as a share of the bound that it passes, or in its own units if that is zero. */
        public double violation(double value) {
            double passed = Math.max(least(), Math.min(most(), value));
            return passed == value || Double.isNaN(value)
                    ? 0
                    : Math.min(1e300, Math.abs(value - passed) / (passed == 0 ? 1 : Math.abs(passed)));
        }

        @Override
        public String toString() {
            return target != null && tolerance != null
                    ? name + " = " + Numbers.of(target) + " within " + Numbers.of(tolerance)
                    : (lower == null ? "" : Numbers.of(lower) + " <= ")
                            + name
                            + (upper == null ? "" : " <= " + Numbers.of(upper));
        }
    }

    /** An inequality in the variables, such as {@code hub + 2*wall <= tip}, or a linear equality. No design that breaks it is run. */
    record OnInputs(String expression) implements Constraint {
        @Override
        public String toString() {
            return expression;
        }
    }
}
