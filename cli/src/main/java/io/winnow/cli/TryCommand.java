package io.winnow.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.cli.gradients.CheckOptions;
import io.winnow.cli.gradients.Findings;
import io.winnow.cli.gradients.GradientCheck;
import io.winnow.cli.gradients.ValueRuns;
import io.winnow.cli.study.DesignOption;
import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.Tryouts;
import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyWarnings;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.Words;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.SolverRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "try",
        description = "Runs one design with no services, keeps its folder, and shows what was read.",
        footer = "%nExample: winnow try study.yaml --fidelity high --at chord=33,angle=70")
final class TryCommand implements Callable<Integer> {
    private static final int LOG_LINES = 15;

    @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--fidelity",
            paramLabel = "NAME",
            description = "Default: the cheapest that has a command, and for --check-gradients has gradients.")
    private @Nullable String name;

    @Option(
            names = "--at",
            paramLabel = "NAME=VALUE,...",
            description = "The design. Default: the baseline, or else the middle of each range.")
    private List<String> at = new ArrayList<>();

    @Mixin
    private CheckOptions check;

    @Mixin
    private Output output;

    /** @param suggestedCosts by fidelity; empty until each has been tried */
    private record Result(
            EvaluationState state,
            Map<String, Double> outputs,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Map<String, Double>> gradients,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> lostGradients,
            String directory,
            String fidelity,
            Map<String, Object> variables,
            @Nullable String failure,
            double seconds,
            Map<String, Double> suggestedCosts,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Findings gradientCheck) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        LocalStudy study = LocalStudy.loadAmended(file, Set.of());
        StudyDefinition definition = study.definition();
        Fidelity fidelity = fidelity(definition);
        if (check.wanted() && fidelity.gradients().isEmpty()) {
            throw new BadInput("--check-gradients: fidelity " + fidelity.name()
                    + " declares none. If its solver gives them, add 'gradients: ["
                    + definition.objective().name() + "]' to it.");
        }
        check.check(definition);
        Map<String, Object> design = BadInput.check("--at", () -> DesignOption.parse(String.join(",", at), definition));
        StudyWarnings.of(definition).forEach(Commands::say);
        Tryouts tryouts = new Tryouts(file);
        Path directory = tryouts.newRun(fidelity);
        Assignment assignment = study.assignment(1, fidelity, design, study.manifest());
        study.layOut(assignment, directory);

        Commands.say("Running fidelity " + fidelity.name() + ". Its log is " + directory.resolve("winnow.log"));
        long began = System.nanoTime();
        Report report =
                new SolverRun(assignment, directory, UUID.randomUUID().toString()).run(new CompletableFuture<>());
        double seconds = Duration.ofNanos(System.nanoTime() - began).toMillis() / 1000.0;

        boolean succeeded = report.outcome() == Outcome.SUCCEEDED;
        if (succeeded) {
            tryouts.record(fidelity, Math.max(0.001, seconds));
        } else {
            List<String> lines = report.log().lines().toList();
            lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size())
                    .forEach(line -> Commands.say("| " + line));
        }
        Findings findings = null;
        if (succeeded && check.wanted()) {
            GradientCheck comparison = new GradientCheck(definition, design, report, check);
            Commands.say("Checking its gradients takes " + comparison.runs() + " more runs. The first took "
                    + Numbers.roughly(seconds) + " s.");
            findings = comparison.run(new ValueRuns(study, fidelity, tryouts, comparison.runs()));
        }
        Result result = new Result(
                succeeded ? EvaluationState.SUCCEEDED : EvaluationState.FAILED,
                report.outputs(),
                report.gradients(),
                report.lostGradients(),
                directory.toString(),
                fidelity.name(),
                design,
                report.failure(),
                seconds,
                tryouts.suggestedCosts(definition),
                findings);
        output.print(result, () -> text(result, report, definition));
        return succeeded && (findings == null || findings.passed()) ? 0 : 1;
    }

    private Fidelity fidelity(StudyDefinition study) {
        List<Fidelity> runnable = study.fidelities().stream()
                .filter(fidelity -> !fidelity.external())
                .toList();
        return runnable.stream()
                .filter(fidelity -> name == null || fidelity.name().equalsIgnoreCase(name))
                .min(Comparator.comparing(
                        fidelity -> check.wanted() && fidelity.gradients().isEmpty()))
                .orElseThrow(() -> new BadInput(
                        runnable.isEmpty()
                                ? "Every fidelity is external, so there is no command to try."
                                : "--fidelity: '" + name + "' is not one of those with a command: "
                                        + runnable.stream().map(Fidelity::name).collect(Collectors.joining(", "))));
    }

    private static String text(Result result, Report report, StudyDefinition study) {
        List<String> lines = new ArrayList<>(List.of(
                "state    " + Words.of(result.state()) + " after " + Numbers.of(result.seconds()) + " s",
                "design   " + Numbers.of(result.variables())
                        + (result.variables().equals(study.baseline()) ? "  (the baseline)" : "")));
        if (result.failure() != null) {
            lines.add("cause    " + result.failure()
                    + (report.outcome() == Outcome.FARM_FAILED ? " (a study would try it again)" : ""));
            if (!result.outputs().isEmpty()) {
                lines.add("outputs  " + Numbers.of(result.outputs()));
            }
        } else {
            lines.add("outputs  " + Numbers.of(result.outputs()));
            result.gradients().forEach((name, slopes) -> lines.add("slopes   of " + name + ": " + Numbers.of(slopes)));
            result.lostGradients()
                    .forEach((name, cause) -> lines.add("lost     the gradient of " + name + ": " + cause));
            new Feasibility(study, study.fidelity(result.fidelity()))
                    .broken(result.variables(), result.outputs())
                    .forEach(constraint -> lines.add("breaks   " + constraint));
            lines.add("cost     " + advice(result, study));
        }
        if (!report.kept().isEmpty()) {
            lines.add("keeps    " + String.join(", ", report.kept()));
        }
        lines.add("folder   " + result.directory());
        if (result.gradientCheck() != null) {
            lines.add("\n" + result.gradientCheck().text());
        }
        return String.join("\n", lines);
    }

    private static String advice(Result result, StudyDefinition study) {
        if (study.fidelities().size() > 1 && !result.suggestedCosts().isEmpty()) {
            return Numbers.of(result.suggestedCosts()) + " would match the times tried, "
                    + (result.seconds() < 2
                            ? "though runs this short show mostly start-up"
                            : "if the fidelities use as many cores");
        }
        return Numbers.of(Tryouts.twoDigits(result.seconds() / 60)) + " if costs are in minutes"
                + (study.fidelities().size() > 1 ? "; try each --fidelity to get their ratio" : "");
    }
}
