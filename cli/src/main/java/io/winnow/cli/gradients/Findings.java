package io.winnow.cli.gradients;

import io.winnow.model.text.Numbers;
import io.winnow.model.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * What a check of gradients has found.
 *
 * @param runs of the solver, after the first
 * @param conclusions a sentence or two for each output, and for each part that could not be checked
 */
public record Findings(boolean passed, int runs, List<Comparison> comparisons, List<String> conclusions) {
    /** Ratios within this share of their median are taken for one factor. */
    private static final double SAME_FACTOR = 0.1;

    /** @param gaps what could not be checked, which fails the check too */
    static Findings of(int runs, List<Comparison> comparisons, List<String> gaps) {
        List<String> conclusions = new ArrayList<>();
        boolean passed = gaps.isEmpty() && !comparisons.isEmpty();
        for (String output :
                comparisons.stream().map(Comparison::output).distinct().toList()) {
            List<Comparison> own = select(comparisons, one -> one.output().equals(output));
            passed &= own.stream().noneMatch(one -> one.verdict().wrong())
                    && own.stream().anyMatch(one -> one.verdict() == Comparison.Verdict.AGREES);
            conclusions.add("The gradient of " + output + " " + conclusion(own));
        }
        conclusions.addAll(gaps);
        return new Findings(passed, runs, comparisons, conclusions);
    }

    private static String conclusion(List<Comparison> all) {
        List<Comparison> wrong = select(all, one -> one.verdict().wrong());
        if (wrong.isEmpty()) {
            List<Comparison> unsure = select(all, one -> one.verdict() == Comparison.Verdict.UNSURE);
            return unsure.isEmpty()
                    ? "agrees with the finite differences."
                    : (unsure.size() == all.size() ? "" : "agrees in part, but ") + "cannot be judged along "
                            + labels(unsure) + ". Try a larger --step if the solver is noisy, or else a smaller one.";
        }
        OptionalDouble factor = commonFactor(all, wrong);
        if (factor.isPresent()) {
            double ratio = factor.getAsDouble();
            String scale = "it is " + Numbers.roughly(ratio) + " times the finite differences.";
            return ratio > 0
                    ? "has the wrong scale: " + scale + " Check its units, and those of the variables."
                    : Math.abs(ratio + 1) <= SAME_FACTOR
                            ? "has the wrong sign."
                            : "has the wrong sign and scale: " + scale;
        }
        List<String> parts = new ArrayList<>();
        List<Comparison> signs = select(wrong, one -> one.verdict() == Comparison.Verdict.WRONG_SIGN);
        if (!signs.isEmpty()) {
            parts.add("the wrong sign along " + labels(signs));
        }
        if (signs.size() < wrong.size()) {
            parts.add("the wrong size along " + labels(select(wrong, one -> !signs.contains(one))));
        }
        return "has " + String.join(", and ", parts) + "." + advice(wrong);
    }

    /** The factor by which the whole gradient is off, if there is one. Slopes that are nearly zero agree under any. */
    private static OptionalDouble commonFactor(List<Comparison> all, List<Comparison> wrong) {
        double[] ratios = wrong.stream().mapToDouble(Comparison::ratio).sorted().toArray();
        double median = ratios[ratios.length / 2];
        Predicate<Comparison> fits = one -> Math.abs(one.ratio() / median - 1) <= SAME_FACTOR;
        boolean common = wrong.stream().allMatch(fits)
                && all.stream()
                        .noneMatch(one -> one.verdict() == Comparison.Verdict.AGREES
                                && Math.abs(one.ratio() - 1) <= SAME_FACTOR
                                && !fits.test(one));
        return common ? OptionalDouble.of(median) : OptionalDouble.empty();
    }

    private static String advice(List<Comparison> wrong) {
        List<Comparison> groups = select(wrong, one -> one.along().size() > 1);
        return (wrong.stream().anyMatch(one -> one.difference() == 0)
                        ? " Where the output did not change at all, the solver may print too few digits for this --step."
                        : "")
                + (groups.isEmpty()
                        ? ""
                        : " To find the variable, add --along "
                                + String.join(",", groups.get(0).along()));
    }

    private static List<Comparison> select(List<Comparison> comparisons, Predicate<Comparison> which) {
        return comparisons.stream().filter(which).toList();
    }

    private static String labels(List<Comparison> comparisons) {
        return Words.list(comparisons.stream().map(Comparison::label).toList());
    }

    /** A table of the comparisons, and then the conclusions. */
    public String text() {
        int outputs =
                comparisons.stream().mapToInt(one -> one.output().length()).reduce(6, Math::max);
        int labels = comparisons.stream().mapToInt(one -> one.label().length()).reduce(5, Math::max);
        String row = "%-" + outputs + "s  %-" + labels + "s  %12s  %12s  %s";
        List<String> lines = new ArrayList<>();
        if (!comparisons.isEmpty()) {
            lines.add(String.format(Locale.ROOT, row, "output", "along", "gradient", "difference", "verdict"));
            comparisons.forEach(one -> lines.add(String.format(
                    Locale.ROOT,
                    row,
                    one.output(),
                    one.label(),
                    Numbers.of(one.gradient()),
                    Numbers.of(one.difference()),
                    Words.of(one.verdict()).replace('-', ' '))));
            lines.add("");
        }
        lines.addAll(conclusions);
        return String.join("\n", lines);
    }
}
