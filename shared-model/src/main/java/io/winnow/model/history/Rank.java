package io.winnow.model.history;

import org.jspecify.annotations.Nullable;

/**
 * How good a result is. The feasible ones come first, by their objective, and after them the rest by their violation.
 *
 * @param violation zero if it is feasible
 * @param value of the objective, signed so that smaller is better
 */
public record Rank(double violation, double value) implements Comparable<Rank> {
    public boolean feasible() {
        return violation == 0;
    }

    /** Whether it takes the place of the best so far, if there is one. Of two that are equal, the earlier stays. */
    public boolean beats(@Nullable Rank best) {
        return best == null || compareTo(best) < 0;
    }

    @Override
    public int compareTo(Rank other) {
        int order = Double.compare(violation, other.violation);
        return order != 0 ? order : Double.compare(value, other.value);
    }
}
