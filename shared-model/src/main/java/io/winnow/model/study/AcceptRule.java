package io.winnow.model.study;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a result must meet to count, such as {@code residual <= -7}. */
final class AcceptRule {
    private static final List<String> SIGNS = List.of("<=", ">=", "<", ">", "==", "!=");

    private final String text;
    private final List<Comparison> comparisons;

    /** @throws IllegalArgumentException saying what is wrong */
    AcceptRule(String text) {
        this.text = text.strip();
        comparisons = Comparison.parse(text, SIGNS, "must compare with <=, >=, <, >, == or !=, as in 'residual <= -7'");
    }

    List<String> names() {
        return comparisons.stream()
                .flatMap(comparison -> comparison.names().stream())
                .distinct()
                .toList();
    }

    boolean holds(ToDoubleFunction<String> values) {
        return comparisons.stream().allMatch(comparison -> comparison.slack(values) >= 0);
    }

    @Override
    public String toString() {
        return text;
    }
}
