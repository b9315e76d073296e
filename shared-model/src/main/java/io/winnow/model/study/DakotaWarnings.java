package io.winnow.model.study;

import io.winnow.model.text.Words;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a study that lacks a key would treat its driver otherwise than Dakota does. */
final class DakotaWarnings {
    private DakotaWarnings() {}

    static List<String> of(StudyDefinition study) {
        List<Fidelity> driven = study.fidelities().stream()
                .filter(fidelity -> fidelity.wiring().protocol() == Wiring.Protocol.DAKOTA)
                .toList();
        return Stream.concat(order(study.variables(), driven), severalWriters(driven))
                .toList();
    }

    private static Stream<String> order(List<Variable> variables, List<Fidelity> driven) {
        List<String> fidelities = driven.stream()
                .filter(fidelity -> DakotaOptions.of(fidelity.wiring()).order() == null)
                .map(Fidelity::name)
                .toList();
        if (fidelities.isEmpty()) {
            return Stream.empty();
        }
        Map<String, Object> design = Designs.draw(variables, new double[variables.size()]);
        List<String> sets = DakotaVariables.sets(variables);
        List<String> ours = DakotaVariables.inOrder(design, List.of());
        List<String> dakotas = DakotaVariables.inOrder(design, sets);
        List<String> moved = sets.stream()
                .filter(name -> ours.indexOf(name) < dakotas.indexOf(name))
                .toList();
        List<String> reals =
                sets.stream().filter(name -> design.get(name) instanceof Double).toList();
        if (moved.isEmpty() && reals.isEmpty()) {
            return Stream.empty();
        }
        return Stream.of("At fidelity " + Words.list(fidelities) + ", the parameters file lists "
                + (moved.isEmpty()
                        ? Words.list(reals) + " among the derivative variables, which Dakota does not"
                        : Words.list(moved) + " earlier than Dakota does")
                + ", so a driver that reads by position may get a wrong value. Set 'dakota: {order: dakota}',"
                + " or 'order: winnow' to keep the file as it is.");
    }

    private static Stream<String> severalWriters(List<Fidelity> driven) {
        List<String> fidelities = driven.stream()
                .filter(fidelity -> writers(fidelity) > 1)
                .map(Fidelity::name)
                .toList();
        return fidelities.isEmpty()
                ? Stream.empty()
                : Stream.of("At fidelity " + Words.list(fidelities)
                        + ", several programs are given one results file, so only the last that writes it counts."
                        + " Dakota adds up the results of several drivers. For that, leave the first in 'command' and"
                        + " list the others as in 'dakota: {furtherDrivers: [second.sh]}'."
                        + " Filters go in 'inputFilter' and 'outputFilter' there.");
    }

    /** How many of the programs that the command runs in turn are told the name of the results file. */
    private static long writers(Fidelity fidelity) {
        DakotaOptions options = DakotaOptions.of(fidelity.wiring());
        Pattern results = Pattern.compile("(\\{RESULTS}|DAKOTA_RESULTS_FILE}?+|(?<![\\w.-])"
                + Pattern.quote(options.resultsFile()) + ")(?![\\w.-])");
        String[] programs = String.valueOf(fidelity.command()).strip().split("&&|(?<![<>])&|;|(?<!\\\\)\n", -1);
        return IntStream.range(0, programs.length)
                .filter(i -> results.matcher(programs[i]).find() || (i == programs.length - 1 && !options.verbatim()))
                .count();
    }
}
