package io.winnow.benchmarks;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import java.util.List;
import java.util.Map;

/**
 * A simulated farm.
 *
 * @param slots how many runs of each fidelity it makes at once; four of any that is not named
 */
public record Farm(Map<String, Integer> slots) {
    public static final Farm DEFAULT = new Farm(Map.of());

    private static final int DEFAULT_SLOTS = 4;

    public Farm {
        slots = Map.copyOf(slots);
        slots.forEach((fidelity, count) -> {
            if (count < 1) {
                throw new IllegalArgumentException("The farm needs at least one slot for '" + fidelity + "'");
            }
        });
    }

    /** No more than the fidelity's {@code parallel} allows. */
    int slotsFor(Fidelity fidelity) {
        int count = slots.getOrDefault(fidelity.name(), DEFAULT_SLOTS);
        return fidelity.parallel() == null ? count : Math.min(count, fidelity.parallel());
    }

    void checkFits(StudyDefinition study) {
        List<String> known = study.fidelities().stream().map(Fidelity::name).toList();
        for (String fidelity : slots.keySet()) {
            if (!known.contains(fidelity)) {
                throw new IllegalArgumentException("The farm has slots for '" + fidelity + "', but the fidelities of "
                        + study.name() + " are " + String.join(", ", known));
            }
        }
    }
}
