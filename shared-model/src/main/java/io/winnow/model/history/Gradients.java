package io.winnow.model.history;

import io.winnow.model.study.CompactMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The gradients of one result.
 *
 * @param slopes by output and then by variable, in their own units. Any part may be missing
 * @param lost by output, why its gradient or a part of it is missing though it was due
 */
public record Gradients(Map<String, Map<String, Double>> slopes, Map<String, String> lost) {
    /** The most outputs whose gradients a solver or a person may give. */
    public static final int MAX_GIVEN = 100;

    public static final Gradients NONE = new Gradients(Map.of(), Map.of());

    public Gradients {
        Map<String, Map<String, Double>> copies = new LinkedHashMap<>();
        slopes.forEach((output, gradient) -> {
            if (!gradient.isEmpty()) {
                copies.put(output, CompactMap.copyOf(gradient));
            }
        });
        slopes = copies.isEmpty() ? Map.of() : CompactMap.copyOf(copies);
        lost = lost.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(lost));
    }

    public static Gradients of(Map<String, Map<String, Double>> slopes) {
        return new Gradients(slopes, Map.of());
    }

    public static Gradients lost(String output, String cause) {
        return new Gradients(Map.of(), Map.of(output, cause));
    }

    /** These, and those of further outputs. */
    public Gradients and(Gradients more) {
        Map<String, Map<String, Double>> allSlopes = new LinkedHashMap<>(slopes);
        allSlopes.putAll(more.slopes);
        Map<String, String> allLost = new LinkedHashMap<>(lost);
        allLost.putAll(more.lost);
        return new Gradients(allSlopes, allLost);
    }

    /** The heading of a slope's column in a history. */
    public static String column(String output, String variable) {
        return "d_" + output + "/d_" + variable;
    }
}
