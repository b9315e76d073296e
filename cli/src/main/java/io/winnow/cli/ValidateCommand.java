package io.winnow.cli;

import io.winnow.cli.study.LocalStudy;
import io.winnow.client.command.Commands;
import io.winnow.imports.Imported;
import io.winnow.model.history.Observation;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyWarnings;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.Words;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Optimizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = "Checks a study with its templates and imports, and starts nothing.",
        footer = "%nExample: winnow validate study.yaml")
final class ValidateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @Mixin
    private Output output;

    /** @param importedFailures the imported designs that have no result */
    private record Result(
            StudyDefinition study,
            List<Observation> imported,
            List<Observation> importedFailures,
            List<String> notes,
            List<String> files) {}

    @Override
    public Integer call() {
        LocalStudy study = LocalStudy.load(file, Set.of());
        Imported imported = study.readImports();
        Result result = new Result(
                study.definition(),
                imported.successes(),
                imported.failures(),
                Stream.of(StudyWarnings.of(study.definition()), ofInitialDesign(study.definition()), imported.notes())
                        .flatMap(List::stream)
                        .toList(),
                List.copyOf(study.files().keySet()));
        result.notes().forEach(Commands::say);
        output.print(result, () -> text(result));
        return 0;
    }

    /** What a study with the default strategy would be told once it has begun. Earlier runs make its initial design smaller, so it is then left to that. */
    private static List<String> ofInitialDesign(StudyDefinition study) {
        return study.imports().isEmpty()
                        && study.strategy().equals(StrategyOptions.DEFAULT)
                        && Optimizer.of(study).next(List.of(), null) instanceof Decision.Propose first
                ? first.reasons().warnings()
                : List.of();
    }

    private static String text(Result result) {
        StudyDefinition study = result.study();
        Map<String, Long> counts =
                result.imported().stream().collect(Collectors.groupingBy(Observation::fidelity, Collectors.counting()));
        String imported = study.fidelities().stream()
                .map(fidelity -> counts.getOrDefault(fidelity.name(), 0L) + " " + fidelity.name())
                .collect(Collectors.joining(" + "));
        long withGradients = result.imported().stream()
                .filter(run -> !run.gradients().isEmpty())
                .count();
        return "Study '" + study.name() + "' is valid. Variables: "
                + study.variables().size() + ". Fidelities: "
                + study.fidelities().stream().map(Fidelity::name).collect(Collectors.joining(", "))
                + ". Files for the workers: " + result.files().size() + "."
                + (study.imports().isEmpty()
                        ? ""
                        : " Imported results: " + imported
                                + (withGradients == 0 ? "" : ", " + withGradients + " of them with gradients") + ".")
                + details(study).stream().map(line -> "\n" + line).collect(Collectors.joining());
    }

    /** How it has read the keys that most studies do without. */
    private static List<String> details(StudyDefinition study) {
        List<String> lines = new ArrayList<>();
        if (study.multiObjective()) {
            lines.add("It seeks the front of " + study.objectives().size() + " objectives: "
                    + study.objectives().stream().map(ValidateCommand::describe).collect(Collectors.joining(", "))
                    + ".");
        }
        study.outputConstraints().stream()
                .filter(limit -> limit.target() != null)
                .forEach(limit -> lines.add("A result is feasible only with " + limit + "."));
        int equalities = study.allowedRegion().plane().rank();
        if (equalities > 0) {
            lines.add("Every design meets " + equalities + (equalities == 1 ? " equality" : " equalities")
                    + " in the variables, which leaves "
                    + (study.freeVariables().size() - equalities) + " free.");
        }
        Map<String, Object> baseline = study.baseline();
        if (baseline != null) {
            lines.add("The baseline is " + Numbers.of(baseline) + ".");
        }
        study.fidelities().stream()
                .filter(fidelity -> !fidelity.lacks().isEmpty())
                .forEach(fidelity -> lines.add(
                        "Fidelity " + fidelity.name() + " does not give " + Words.list(fidelity.lacks()) + "."));
        study.fidelities().stream()
                .filter(fidelity -> !fidelity.gradients().isEmpty())
                .forEach(fidelity -> lines.add(gradients(study, fidelity)));
        return lines;
    }

    private static String gradients(StudyDefinition study, Fidelity fidelity) {
        List<String> derived = study.gradientOutputs(fidelity).stream()
                .filter(name -> fidelity.gradients().stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        int count = study.continuousVariables().size();
        return "Fidelity " + fidelity.name() + " gives gradients of " + Words.list(fidelity.gradients()) + " along "
                + count + (count == 1 ? " continuous variable" : " continuous variables")
                + (derived.isEmpty() ? "." : ", and the chain rule those of " + Words.list(derived) + ".")
                + (fidelity.external() ? "" : " 'winnow try --check-gradients' tests them.");
    }

    private static String describe(Objective objective) {
        return Words.of(objective.goal()) + " " + objective.name()
                + (objective.threshold() == null ? "" : " (threshold " + Numbers.of(objective.threshold()) + ")");
    }
}
