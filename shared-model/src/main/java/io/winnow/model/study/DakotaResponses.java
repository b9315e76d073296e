package io.winnow.model.study;

import io.winnow.model.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Which values a Dakota driver is asked for, and in which order. */
public final class DakotaResponses {
    private final DakotaOptions options;

    /** The required outputs that are not derived, and then the further numbers that only the driver can give. */
    private final List<String> usual;

    private final List<String> required;
    private final Set<String> ruled = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** @param required the outputs that the study needs */
    public DakotaResponses(Fidelity fidelity, List<String> required, Collection<String> variables) {
        this.required = required.stream().filter(fidelity::gives).toList();
        options = DakotaOptions.of(fidelity.wiring());
        fidelity.wiring().outputs().stream().filter(OutputRule::givesValue).forEach(rule -> ruled.add(rule.name()));
        usual = new ResultRules(fidelity, required)
                .used(variables).stream()
                        .filter(name -> required.contains(name) || !ruled.contains(name))
                        .toList();
    }

    public List<String> names() {
        return options.responses().isEmpty() ? usual : options.responses();
    }

    /** @throws IllegalArgumentException if one that is needed is not listed, or if their order would be a guess */
    void check() {
        List<String> lacking = usual.stream()
                .filter(name -> !ruled.contains(name) && names().stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        if (!lacking.isEmpty()) {
            throw new IllegalArgumentException("'responses' lacks " + Words.list(lacking)
                    + ", which the study needs; list all that the driver writes, in its order");
        }
        // Dakota's convention places the objectives and the constraints, and nothing else.
        if (options.responses().isEmpty() && !options.labeled() && usual.size() > 1 && !usual.equals(required)) {
            throw new IllegalArgumentException("nothing says in which order the driver writes " + Words.list(usual)
                    + "; list them in its order, as in 'dakota: {responses: [" + String.join(", ", usual) + "]}'");
        }
    }
}
