package io.winnow.model.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.winnow.model.PublicApi;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A design variable. Its values are Longs if it is an integer, Doubles if it is continuous, and its labels if it is
 * categorical. Labels that are all plain numbers count as those numbers.
 *
 * @param lower included, as is {@code upper}. Those of a categorical variable are the first and last place of its labels
 * @param step if given, the values are {@code lower} plus its multiples
 * @param values the labels
 */
@PublicApi
public record Variable(
        String name,
        Type type,
        double lower,
        double upper,
        Scale scale,
        @Nullable Double step,
        List<String> values) {
    private static final int MAX_LABELS = 50;
    private static final int MAX_LABEL_LENGTH = 100;
    private static final double MAX_WHOLE = 1e15;
    private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,14}");
    private static final Pattern REAL = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][+-]?\\d\\d?)?");

    /** A value that is off its grid by this share of a step was only rounded. */
    private static final double ROUNDING = 1e-6;

    public enum Type {
        CONTINUOUS,
        INTEGER,
        CATEGORICAL
    }

    public enum Scale {
        LINEAR,
        LOG
    }

    public Variable {
        values = List.copyOf(values);
        Checks checks = new Checks().shellName("name", name);
        if (type == Type.CATEGORICAL) {
            checkLabels(checks, values);
        } else {
            checks.finite("lower", lower).finite("upper", upper).positive("step", step);
        }
        if (type != Type.CATEGORICAL && Double.isFinite(lower) && Double.isFinite(upper)) {
            checks.that(
                            lower <= upper,
                            "lower",
                            "must not be above upper, but the range of " + name + " is from " + lower + " to " + upper)
                    .that(Double.isFinite(upper - lower), "upper", "is too far from lower for double precision")
                    .that(scale != Scale.LOG || lower > 0, "lower", "must be above zero on a log scale, not " + lower);
        }
        if (type == Type.INTEGER) {
            checks.that(isWhole(lower), "lower", "must be a whole number of at most 15 digits, not " + lower)
                    .that(isWhole(upper), "upper", "must be a whole number of at most 15 digits, not " + upper)
                    .that(step == null || isWhole(step), "step", "must be a whole number, not " + step);
        }
        if (step != null && checks.faults().isEmpty()) {
            double steps = steps(lower, upper, step).doubleValue();
            checks.that(
                            steps >= 1 || lower == upper,
                            "step",
                            "is longer than the range of " + name + ", which leaves it one value")
                    .that(
                            step > Math.max(Math.abs(lower), Math.abs(upper)) / MAX_WHOLE,
                            "step",
                            "is too fine for double precision");
        }
        checks.orThrow();
    }

    /** A continuous one. */
    public Variable(String name, double lower, double upper, Scale scale) {
        this(name, Type.CONTINUOUS, lower, upper, scale, null, List.of());
    }

    private static void checkLabels(Checks checks, List<String> labels) {
        checks.that(
                !labels.isEmpty() && labels.size() <= MAX_LABELS,
                "values",
                "must list 1 to " + MAX_LABELS + " values, not " + labels.size());
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < Math.min(labels.size(), MAX_LABELS); i++) {
            String label = labels.get(i);
            checks.that(
                            Text.isLine(label, MAX_LABEL_LENGTH) && label.equals(label.strip()),
                            "values[" + i + "]",
                            "must be one line of 1 to " + MAX_LABEL_LENGTH + " characters, with no space at either end")
                    .that(
                            seen.add(typed(labels, i).toString()),
                            "values[" + i + "]",
                            "'" + label + "' is listed twice (values must differ by more than case)");
        }
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < MAX_WHOLE;
    }

    /** In decimals, so that three steps of 0.1 reach 0.3. */
    private static BigDecimal steps(double lower, double upper, double step) {
        return BigDecimal.valueOf(upper)
                .subtract(BigDecimal.valueOf(lower))
                .divide(BigDecimal.valueOf(step), 0, RoundingMode.DOWN);
    }

    private static Object typed(List<String> labels, int index) {
        if (labels.stream().allMatch(WHOLE.asMatchPredicate())) {
            return Long.valueOf(labels.get(index));
        }
        return labels.stream().allMatch(REAL.asMatchPredicate())
                ? Double.valueOf(labels.get(index))
                : labels.get(index);
    }

    /** @throws InvalidStudyException unless a shell can take it for a variable's name */
    public static void checkName(String name) {
        new Checks().shellName("name", name).orThrow();
    }

    public static Variable linear(String name, double lower, double upper) {
        return new Variable(name, lower, upper, Scale.LINEAR);
    }

    public static Variable stepped(String name, double lower, double upper, double step) {
        return new Variable(name, Type.CONTINUOUS, lower, upper, Scale.LINEAR, step, List.of());
    }

    public static Variable integer(String name, long lower, long upper) {
        return new Variable(name, Type.INTEGER, (double) lower, (double) upper, Scale.LINEAR, null, List.of());
    }

    public static Variable categorical(String name, List<String> values) {
        return new Variable(name, Type.CATEGORICAL, 0, values.size() - 1, Scale.LINEAR, null, values);
    }

    @JsonCreator(mode = JsonCreator.Mode.PROPERTIES)
    static Variable fromJson(
            String name,
            @Nullable Type type,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Scale scale,
            @Nullable Double step,
            @Nullable List<String> values) {
        return values != null
                ? categorical(name, values)
                : new Variable(
                        name,
                        requireNonNullElse(type, Type.CONTINUOUS),
                        requireNonNull(lower),
                        requireNonNull(upper),
                        requireNonNullElse(scale, Scale.LINEAR),
                        step,
                        List.of());
    }

    /** With only the keys that a study file may give one of its type. */
    @JsonValue
    Map<String, Object> toJson() {
        Map<String, Object> keys = new LinkedHashMap<>(Map.of("name", name));
        if (type != Type.CONTINUOUS) {
            keys.put("type", type);
        }
        if (categorical()) {
            keys.put("values", values);
            return keys;
        }
        keys.put("lower", lower);
        keys.put("upper", upper);
        keys.put("scale", scale);
        if (step != null) {
            keys.put("step", step);
        }
        return keys;
    }

    Variable withName(String other) {
        return new Variable(other, type, lower, upper, scale, step, values);
    }

    public boolean categorical() {
        return type == Type.CATEGORICAL;
    }

    /** Whether it has only one value, by equal bounds or a single label. The optimizer then leaves it out. */
    public boolean held() {
        return lower == upper;
    }

    /** @throws IllegalArgumentException if it cannot stand in an expression */
    void requireNumeric() {
        if (categorical() && !(value(0) instanceof Number)) {
            throw new IllegalArgumentException("'" + name + "' is categorical, and its values are not numbers");
        }
    }

    /** Whether its values can be counted. */
    public boolean discrete() {
        return type != Type.CONTINUOUS || step != null;
    }

    /** How many values a discrete variable has. */
    public long count() {
        return steps(lower, upper, stride()).longValue() + 1;
    }

    private double stride() {
        return requireNonNullElse(step, 1.0);
    }

    /** A discrete variable's value, by its place from 0. */
    public Object value(long index) {
        if (categorical()) {
            return typed(values, (int) index);
        }
        BigDecimal value =
                BigDecimal.valueOf(stride()).multiply(BigDecimal.valueOf(index)).add(BigDecimal.valueOf(lower));
        if (type == Type.INTEGER) {
            return value.longValue();
        }
        return value.doubleValue();
    }

    /** The place of a discrete variable's nearest value; -1 for what is no label of a categorical one. */
    public long index(Object value) {
        if (!categorical()) {
            return Math.max(0, Math.min(count() - 1, Math.round((((Number) value).doubleValue() - lower) / stride())));
        }
        for (int i = 0; i < values.size(); i++) {
            if (value instanceof Number number
                    ? SolverNumbers.parse(values.get(i)).orElse(Double.NaN) == number.doubleValue()
                    : values.get(i).equalsIgnoreCase(value.toString())) {
                return i;
            }
        }
        return -1;
    }

    /** The number at a share of the range, on the variable's scale. The ends give the bounds exactly, and rounding never oversteps them. */
    public double number(double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? lower : upper;
        }
        double warped = warp(lower) + share * (warp(upper) - warp(lower));
        return Math.max(lower, Math.min(upper, scale == Scale.LOG ? Math.exp(warped) : warped));
    }

    /** The inverse of {@link #number}. */
    public double share(double number) {
        double width = warp(upper) - warp(lower);
        return width > 0 ? (warp(number) - warp(lower)) / width : 0;
    }

    private double warp(double number) {
        return scale == Scale.LOG ? Math.log(number) : number;
    }

    /** Whether a run may take the value. An earlier run's may lie outside, if the study has been amended since. */
    public boolean contains(Object value) {
        if (categorical()) {
            return values.contains(value.toString()) || index(value) >= 0;
        }
        double number = value instanceof Number given ? given.doubleValue() : Double.NaN;
        return number >= lower
                && number <= upper
                && (step == null
                        || Math.abs(((Number) value(index(number))).doubleValue() - number) <= ROUNDING * step);
    }

    /** The value that a share from 0 to 1 draws. On a linear scale each discrete value is drawn by as many shares. */
    public Object draw(double share) {
        if (!discrete()) {
            return number(share);
        }
        return value(scale == Scale.LOG ? index(number(share)) : Math.min(count() - 1, (long) (share * count())));
    }

    /**
     * The value that a number or a text stands for.
     *
     * @throws IllegalArgumentException if there is none, saying why
     */
    public Object accept(Object given) {
        if (categorical()) {
            long index = index(given);
            if (index < 0 && given instanceof String text && value(0) instanceof Number) {
                index = index(SolverNumbers.parse(text).orElse(Double.NaN));
            }
            if (index < 0) {
                throw new IllegalArgumentException(
                        "'" + Text.printable(given.toString()) + "' is not one of " + String.join(", ", values));
            }
            return value(index);
        }
        double number = given instanceof Number known ? known.doubleValue() : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new IllegalArgumentException("must be a finite number");
        }
        if (number < lower || number > upper) {
            throw new IllegalArgumentException(number
                    + (held()
                            ? " is not " + lower + ", at which it is held"
                            : " is not between " + lower + " and " + upper));
        }
        Object nearest = discrete() ? value(index(number)) : number + 0.0;
        if (Math.abs(((Number) nearest).doubleValue() - number) > ROUNDING * stride()) {
            throw new IllegalArgumentException(number + " is not one of its values; the nearest is " + nearest);
        }
        return nearest;
    }
}
