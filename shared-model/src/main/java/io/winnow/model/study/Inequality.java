package io.winnow.model.study;

import io.winnow.model.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A {@link Comparison} in a study's variables. */
final class Inequality {
    private final Comparison comparison;

    /** The place among the variables of each name, as it is written. */
    private final Map<String, Integer> places = new HashMap<>();

    private Inequality(Comparison comparison, List<Variable> variables) {
        this.comparison = comparison;
        List<String> known = variables.stream().map(Variable::name).toList();
        for (String name : comparison.names()) {
            int place = IntStream.range(0, known.size())
                    .filter(i -> known.get(i).equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(-1);
            if (place >= 0) {
                variables.get(place).requireNumeric();
                places.put(name, place);
            } else if (!Arithmetic.isPi(name)) {
                throw new IllegalArgumentException("'" + name + "' is not a variable; " + Words.hint(name, known)
                        + " An output is bounded as in {name: " + name + ", upper: 1}");
            }
        }
    }

    /**
     * One for each comparison, so two for {@code 1 <= a/b <= 2}.
     *
     * @throws IllegalArgumentException saying what is wrong
     */
    static List<Inequality> parse(String text, List<Variable> variables) {
        String otherwise = "must compare with <=, >=, <, > or ==, as in 'hub + 2*wall <= tip' or 'a + b + c == 1'";
        return Comparison.parse(text, List.of("<=", ">=", "<", ">", "=="), otherwise).stream()
                .map(comparison -> new Inequality(comparison, variables))
                .toList();
    }

    /** The places of the variables that it names. */
    int[] places() {
        return places.values().stream()
                .mapToInt(place -> place)
                .distinct()
                .sorted()
                .toArray();
    }

    /**
     * The greater side less the lesser: negative exactly if the inequality is broken, and minus infinity where a side has no value.
     *
     * @param numbers one for each variable
     */
    double slack(double[] numbers) {
        return comparison.slack(values(numbers));
    }

    /** The left side less the right. */
    double difference(double[] numbers) {
        return comparison.difference(values(numbers));
    }

    private ToDoubleFunction<String> values(double[] numbers) {
        return name -> {
            Integer place = places.get(name);
            return place == null ? Math.PI : numbers[place];
        };
    }

    boolean equates() {
        return comparison.sign().equals("==");
    }

    /** Whether this and the next of a chain hold what is between them at one constant, as in {@code 1 <= a + b <= 1}. */
    boolean pinchesWith(Inequality next) {
        Comparison ends = new Comparison(comparison.left(), "==", next.comparison.right());
        return comparison.sign().equals(next.comparison.sign())
                && comparison.sign().endsWith("=")
                && ends.names().stream().noneMatch(name -> places.containsKey(name) || next.places.containsKey(name))
                && ends.slack(name -> Math.PI) >= 0;
    }
}
