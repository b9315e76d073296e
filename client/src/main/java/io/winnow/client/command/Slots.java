package io.winnow.client.command;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.work.Registration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code high=1,low=4}. */
public final class Slots {
    private static final Pattern ENTRY = Pattern.compile("\\s*([^=\\s]+)\\s*=\\s*(\\d{1,9})\\s*");

    private Slots() {}

    /** Also refuses a fidelity that the study does not have. */
    public static Map<String, Integer> parse(String text, StudyDefinition study) {
        Map<String, Integer> slots = parse(text);
        List<String> known = study.fidelities().stream().map(Fidelity::name).toList();
        for (String name : slots.keySet()) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "the study has no fidelity '" + name + "', only " + String.join(", ", known));
            }
        }
        return slots;
    }

    public static Map<String, Integer> parse(String text) {
        Map<String, Integer> slots = new LinkedHashMap<>();
        for (String entry : text.split(",", -1)) {
            Matcher part = ENTRY.matcher(entry);
            if (!part.matches()) {
                throw new IllegalArgumentException("'" + entry + "' is not FIDELITY=COUNT, as in high=1,low=4");
            }
            if (slots.put(part.group(1), Integer.valueOf(part.group(2))) != null) {
                throw new IllegalArgumentException("'" + part.group(1) + "' is given twice");
            }
        }
        Registration.check(StudyDefinition.DEFAULT_POOL, slots);
        return slots;
    }
}
