package io.winnow.model.study;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a fidelity cannot give: the outputs that it lacks, and those that are derived from them. */
final class LackedOutputs {
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Wiring wiring;

    LackedOutputs(Fidelity fidelity) {
        wiring = fidelity.wiring();
        names.addAll(fidelity.lacks());
        boolean grown = !names.isEmpty();
        while (grown) {
            grown = names.addAll(wiring.outputs().stream()
                    .filter(rule -> rule.expression() != null && needsOne(new Arithmetic(rule.expression()).names()))
                    .map(OutputRule::name)
                    .toList());
        }
    }

    boolean contains(String output) {
        return names.contains(output);
    }

    private boolean needsOne(List<String> needed) {
        return needed.stream().anyMatch(names::contains);
    }

    /** The fidelity's wiring without the rules that read, derive or judge them. A study's rules hold for all its fidelities. */
    Wiring wiring() {
        return new Wiring(
                wiring.protocol(),
                wiring.dakota(),
                wiring.templates(),
                wiring.delimiters(),
                wiring.constants(),
                wiring.outputs().stream().filter(rule -> !contains(rule.name())).toList(),
                wiring.sentinel(),
                wiring.accept().stream()
                        .filter(rule -> !needsOne(new AcceptRule(rule).names()))
                        .toList());
    }
}
