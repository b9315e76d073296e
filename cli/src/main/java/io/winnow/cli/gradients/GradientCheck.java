package io.winnow.cli.gradients;

import static java.util.Objects.requireNonNull;

import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.Words;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares the gradients of one run with finite differences around its design. */
public final class GradientCheck {
    private final StudyDefinition study;
    private final Map<String, Object> design;
    private final Report here;
    private final CheckOptions options;
    private final List<Probe> probes = new ArrayList<>();

    /** By output, the most that it changes in a step of any one variable. */
    private final Map<String, Double> steepest = new LinkedHashMap<>();

    @FunctionalInterface
    public interface Solver {
        Report run(Map<String, Object> design) throws IOException, InterruptedException;
    }

    /** @param here the run of that design, which has succeeded */
    public GradientCheck(StudyDefinition study, Map<String, Object> design, Report here, CheckOptions options) {
        this.study = study;
        this.design = design;
        this.here = here;
        this.options = options;
        List<Variable> variables = options.variables(study).stream()
                .filter(variable -> !outputsAlong(variable).isEmpty())
                .toList();
        for (List<Variable> group : ProbePlan.groups(variables, options.oneByOne())) {
            // A partial gradient can be compared only along variables that it has all of.
            Map<List<String>, List<Variable>> alike = new LinkedHashMap<>();
            group.forEach(variable -> alike.computeIfAbsent(outputsAlong(variable), key -> new ArrayList<>())
                    .add(variable));
            alike.values().forEach(part -> probes.add(probe(part)));
        }
        for (Probe probe : probes) {
            probe.steps()
                    .forEach((variable, step) -> here.gradients()
                            .forEach((output, slopes) -> steepest.merge(
                                    output, Math.abs(slopes.getOrDefault(variable, 0.0) * step), Math::max)));
        }
    }

    private List<String> outputsAlong(Variable variable) {
        return here.gradients().entrySet().stream()
                .filter(gradient -> gradient.getValue().containsKey(variable.name()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private Probe probe(List<Variable> variables) {
        return Probe.of(study, design, variables, options.step());
    }

    /** How many it will make. */
    public int runs() {
        return 2 * probes.size();
    }

    public Findings run(Solver solver) throws IOException, InterruptedException {
        List<Comparison> comparisons = new ArrayList<>();
        List<String> gaps = new ArrayList<>();
        here.lostGradients()
                .keySet()
                .forEach(output -> gaps.add("What was lost of the gradient of " + output + " is not checked."));
        if (probes.isEmpty() && gaps.isEmpty()) {
            gaps.add("The solver gave no slope along the variables to check.");
        }
        int runs = 0;
        for (Probe probe : probes) {
            List<Map<String, Double>> results = new ArrayList<>();
            for (Map<String, Object> moved : probe.designs()) {
                Report report = solver.run(moved);
                runs++;
                if (report.outcome() != Outcome.SUCCEEDED) {
                    gaps.add("Not checked along " + Words.list(probe.variables()) + ", as the run in "
                            + report.directory() + " failed: " + report.failure());
                    break;
                }
                results.add(report.outputs());
            }
            if (results.size() == 2) {
                comparisons.addAll(compare(probe, results.get(0), results.get(1)));
            }
        }
        List<String> order = List.copyOf(here.gradients().keySet());
        comparisons.sort(Comparator.comparingInt(one -> order.indexOf(one.output())));
        return Findings.of(runs, comparisons, gaps);
    }

    private List<Comparison> compare(Probe probe, Map<String, Double> first, Map<String, Double> second) {
        List<Comparison> comparisons = new ArrayList<>();
        here.gradients().forEach((output, slopes) -> {
            if (slopes.keySet().containsAll(probe.variables())
                    && first.containsKey(output)
                    && second.containsKey(output)) {
                Comparison.Values values = new Comparison.Values(
                        requireNonNull(here.outputs().get(output)),
                        requireNonNull(first.get(output)),
                        requireNonNull(second.get(output)));
                comparisons.add(Comparison.of(
                        output, probe, slopes, values, steepest.getOrDefault(output, 0.0), options.tolerance()));
            }
        });
        return comparisons;
    }
}
