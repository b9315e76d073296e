package io.winnow.worker.solver.outputs;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.DakotaVariables;
import io.winnow.model.study.GradientReader;
import io.winnow.model.study.Wiring;
import io.winnow.model.text.Words;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The gradients in the results of drivers written for Dakota: in brackets after the values, or in JSON. */
final class DakotaGradients {
    private static final Pattern HESSIAN = Pattern.compile("\\[\\s*+\\[");
    private static final Pattern BRACKETS = Pattern.compile("\\[([^\\[\\]]*+)(]?)");

    private DakotaGradients() {}

    /** The sum of the drivers' gradients. A slope counts only if every driver gives it. */
    static Gradients read(Path directory, Assignment assignment) throws IOException, BadResults {
        Wiring wiring = assignment.fidelity().wiring();
        List<String> derivativeVariables = DakotaVariables.continuous(assignment.variables(), assignment.sets());
        GradientReader reader = new GradientReader(assignment.variables().keySet(), derivativeVariables, wiring);
        List<String> asked = assignment.dakotaGradients();
        Map<String, Map<String, Double>> sums = new LinkedHashMap<>();
        for (String output : asked) {
            Map<String, Double> zeros = new LinkedHashMap<>();
            assignment.continuous().forEach(variable -> zeros.put(variable, 0.0));
            sums.put(output, zeros);
        }
        Map<String, String> lost = new LinkedHashMap<>();
        for (String file : DakotaOptions.of(wiring).summedResults()) {
            Gradients part = parse(
                    SmallFile.read(directory.resolve(file), file), file, assignment.dakotaResponses(), asked, reader);
            part.lost().forEach(lost::putIfAbsent);
            sums.forEach((output, sum) -> {
                Map<String, Double> slopes = part.slopes().getOrDefault(output, Map.of());
                sum.replaceAll((variable, slope) -> slope + slopes.getOrDefault(variable, Double.NaN));
                sum.values().removeIf(slope -> !Double.isFinite(slope));
            });
        }
        return new Gradients(sums, lost);
    }

    /** @param asked those of the responses whose gradients the active set asks for */
    static Gradients parse(String text, String file, List<String> responses, List<String> asked, GradientReader reader)
            throws BadResults {
        if (text.stripLeading().startsWith("{")) {
            return JsonGradients.parse(text, file, asked, reader);
        }
        List<List<String>> lists = lists(text, file);
        // A driver that does not read the active set writes every response's.
        List<String> owners = lists.size() == responses.size() ? responses : asked;
        if (lists.size() != owners.size()) {
            throw new BadResults(file + " has " + lists.size() + (lists.size() == 1 ? " gradient" : " gradients")
                    + " in brackets, where the active set asks for " + asked.size() + ": " + Words.list(asked));
        }
        requireOrder(text, file, owners);
        Gradients all = Gradients.NONE;
        for (String output : asked) {
            all = all.and(
                    RunGradients.from(file, output, () -> reader.list(output, lists.get(owners.indexOf(output)))));
        }
        return all;
    }

    /** Gradients have no labels. Where labelled values stand in an order of their own, the gradients might too. */
    private static void requireOrder(String text, String file, List<String> owners) throws BadResults {
        List<String> labelled = DakotaResults.labelled(text, file).stream()
                .flatMap(value -> owners.stream().filter(value.getKey()::equalsIgnoreCase))
                .distinct()
                .toList();
        if (!labelled.equals(owners.stream().filter(labelled::contains).toList())) {
            throw new BadResults(file + " has its values in the order " + Words.list(labelled)
                    + ", which leaves that of its gradients in doubt; list the driver's order in 'responses'");
        }
    }

    /** Those in single brackets, up to the first Hessian. */
    private static List<List<String>> lists(String text, String file) throws BadResults {
        Matcher hessian = HESSIAN.matcher(text);
        List<List<String>> lists = new ArrayList<>();
        Matcher list = BRACKETS.matcher(text).region(0, hessian.find() ? hessian.start() : text.length());
        while (list.find()) {
            if (list.group(2).isEmpty()) {
                throw new BadResults(file + " does not close the bracket of gradient " + (lists.size() + 1));
            }
            String numbers = list.group(1).strip();
            lists.add(numbers.isEmpty() ? List.of() : List.of(numbers.split("\\s++", -1)));
        }
        return lists;
    }
}
