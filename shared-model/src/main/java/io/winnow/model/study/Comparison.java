package io.winnow.model.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two expressions and the sign between them. Sides that differ only by rounding are equal, so {@code 0.1 + 0.2 <= 0.3} holds. */
record Comparison(Arithmetic left, String sign, Arithmetic right) {
    private static final Pattern SIGN = Pattern.compile("\"[^\"]*\"|(<=|>=|==|!=|[<>≤≥=])");

    /** Sides that are farther apart than this share of the numbers in them are not worth a bound on the rounding. */
    private static final double PLAINLY_APART = 1e-9;

    /**
     * One for each sign, so two for {@code 1 <= a/b <= 2}.
     *
     * @param signs those that are allowed
     * @param otherwise what is wrong if it has another sign, or none
     * @throws IllegalArgumentException saying what is wrong
     */
    static List<Comparison> parse(String given, List<String> signs, String otherwise) {
        String text = Arithmetic.normal(given);
        List<MatchResult> found = SIGN.matcher(text)
                .results()
                .filter(match -> match.group(1) != null)
                .toList();
        List<String> written = found.stream()
                .map(match -> match.group().replace("≤", "<=").replace("≥", ">="))
                .toList();
        if (found.isEmpty() || !signs.containsAll(written)) {
            throw new IllegalArgumentException(otherwise);
        }
        List<Arithmetic> sides = IntStream.rangeClosed(0, found.size())
                .mapToObj(i -> new Arithmetic(text.substring(
                        i == 0 ? 0 : found.get(i - 1).end(),
                        i == found.size() ? text.length() : found.get(i).start())))
                .toList();
        return IntStream.range(0, found.size())
                .mapToObj(i -> new Comparison(sides.get(i), written.get(i), sides.get(i + 1)))
                .toList();
    }

    List<String> names() {
        return Stream.concat(left.names().stream(), right.names().stream())
                .distinct()
                .toList();
    }

    /** The room that is left: negative exactly if the comparison is false, and minus infinity where a side has no value. */
    double slack(ToDoubleFunction<String> values) {
        double excess = excess(values);
        if (!Double.isFinite(excess)) {
            return Double.NEGATIVE_INFINITY;
        }
        return switch (sign) {
            case "<=" -> 0 - excess;
            case ">=" -> excess;
            case "<" -> -excess - Double.MIN_VALUE;
            case ">" -> excess - Double.MIN_VALUE;
            case "==" -> 0 - Math.abs(excess);
            default -> Math.abs(excess) - Double.MIN_VALUE;
        };
    }

    /** The left side less the right. */
    double difference(ToDoubleFunction<String> values) {
        return left.evaluate(values) - right.evaluate(values);
    }

    /** The left side less the right, and zero if that is only rounding. */
    private double excess(ToDoubleFunction<String> values) {
        double first = left.evaluate(values);
        double second = right.evaluate(values);
        double gap = Math.abs(first - second);
        double largest = Math.max(left.largest(values), right.largest(values));
        boolean close = gap <= PLAINLY_APART * (Math.abs(first) + largest + largest * largest);
        return close && Double.isFinite(gap) && gap <= left.roundingError(values) + right.roundingError(values)
                ? 0
                : first - second;
    }
}
