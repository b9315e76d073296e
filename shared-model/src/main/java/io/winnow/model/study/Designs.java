package io.winnow.model.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A design maps each variable's name to a Double, a Long or a String, as {@link Variable} says. */
public final class Designs {
    /** Its fraction in 64 bits, the usual multiplier for hashing. */
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Designs() {}

    /** In the same order. JSON is read with Integers for small whole numbers, which would equal no Long. */
    public static Map<String, Object> copyOf(Map<String, Object> design) {
        return CompactMap.copyOf(design);
    }

    /** A map's own hash is a plain sum, which has few values among designs of small whole numbers or of labels. */
    public static int hash(Map<String, Object> design) {
        long sum = 0;
        for (Map.Entry<String, Object> entry : design.entrySet()) {
            long spread =
                    (entry.getKey().hashCode() * GOLDEN_RATIO + Objects.hashCode(entry.getValue())) * GOLDEN_RATIO;
            sum += (spread ^ (spread >>> Integer.SIZE)) * GOLDEN_RATIO;
        }
        return Long.hashCode(sum);
    }

    /** @throws IllegalArgumentException if the design lacks it */
    public static Object value(Map<String, Object> design, Variable variable) {
        Object value = design.get(variable.name());
        if (value == null) {
            throw new IllegalArgumentException("A design has no value for '" + variable.name() + "'");
        }
        return value;
    }

    /** The design that a share for each variable draws. */
    public static Map<String, Object> draw(List<Variable> variables, double[] shares) {
        Map<String, Object> design = new LinkedHashMap<>();
        for (int i = 0; i < shares.length; i++) {
            design.put(variables.get(i).name(), variables.get(i).draw(shares[i]));
        }
        return design;
    }
}
