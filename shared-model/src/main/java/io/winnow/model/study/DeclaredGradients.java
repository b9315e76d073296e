package io.winnow.model.study;

import io.winnow.model.history.Gradients;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The rules for a fidelity's key {@code gradients}. */
final class DeclaredGradients {
    private DeclaredGradients() {}

    /** @param required the outputs that the study needs */
    static void check(Checks checks, String place, Fidelity fidelity, List<Variable> variables, List<String> required) {
        List<String> declared = fidelity.gradients();
        if (declared.isEmpty()) {
            return;
        }
        checks.that(
                        !variables.stream().allMatch(Variable::discrete),
                        place,
                        "needs a continuous variable; there are no slopes along integers, categories or variables with a step")
                .that(
                        declared.size() <= Gradients.MAX_GIVEN,
                        place,
                        "may list at most " + Gradients.MAX_GIVEN + " outputs");
        List<String> names = variables.stream().map(Variable::name).toList();
        List<String> known = Stream.of(
                        required,
                        fidelity.wiring().outputs().stream()
                                .map(OutputRule::name)
                                .toList(),
                        new ResultRules(fidelity, required).needed(names),
                        DakotaOptions.of(fidelity.wiring()).responses())
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        LackedOutputs lacked = new LackedOutputs(fidelity);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : declared.subList(0, Math.min(declared.size(), Gradients.MAX_GIVEN))) {
            String quoted = "'" + Text.printable(name) + "'";
            checks.that(
                            known.stream().anyMatch(name::equalsIgnoreCase),
                            place,
                            "lists the outputs whose gradients the solver gives, and " + quoted
                                    + " is no output that the study uses; " + Words.hint(name, known))
                    .that(!lacked.contains(name), place, quoted + " is an output that this fidelity lacks")
                    .that(seen.add(name), place, quoted + " is listed twice");
        }
    }

    /** A sentence for each gradient file that no fidelity would read. */
    static List<String> warnings(StudyDefinition study) {
        Set<String> unread = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        study.fidelities().forEach(fidelity -> withFiles(fidelity).forEach(unread::add));
        for (Fidelity fidelity : study.fidelities()) {
            List<String> asked = ChainRule.of(study, fidelity).asked();
            withFiles(fidelity)
                    .filter(name -> asked.stream().anyMatch(name::equalsIgnoreCase))
                    .forEach(unread::remove);
        }
        return unread.stream()
                .map(name -> "The gradient file of " + name + " is never read. Add 'gradients: [" + name
                        + "]' to the fidelities whose solver writes it.")
                .toList();
    }

    private static Stream<String> withFiles(Fidelity fidelity) {
        return fidelity.wiring().outputs().stream()
                .filter(rule -> rule.gradient() != null)
                .map(OutputRule::name);
    }
}
