package io.winnow.cli;

import io.winnow.cli.progress.SummaryText;
import io.winnow.cli.study.CorrectedOutputs;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "correct",
        description = "Corrects the result of a finished run. The old one stays on record.",
        footer = "%nExample: winnow correct ID 17 drag=2.7")
final class CorrectCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Parameters(index = "1", paramLabel = "N", description = "The evaluation's number.")
    private int number;

    @Parameters(
            index = "2..*",
            paramLabel = "NAME=VALUE",
            description = "The right values. Other outputs stay, and derived ones are computed again.")
    private List<String> values = new ArrayList<>();

    @Option(names = "--failure", paramLabel = "TEXT", description = "Makes it a failed design, with this cause.")
    private @Nullable String failure;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String cause = failure;
        if (values.isEmpty() == (cause == null)) {
            throw new BadInput("Give either the right values, as in drag=2.7, or --failure with its cause.");
        }
        StudyApi api = study.api();
        EvaluationInfo info =
                cause == null ? correctOutputs(api) : api.correct(study.id(), number, Map.of("failure", cause));
        if (info.evaluation().excluded()) {
            Commands.say("It is still excluded. To let it count: winnow include " + study.id() + " " + number);
        }
        StudySummary summary = api.summary(study.id());
        output.print(info, () -> SummaryText.of(info.evaluation()) + "\n\n" + SummaryText.of(summary));
        return 0;
    }

    private EvaluationInfo correctOutputs(StudyApi api) throws IOException, InterruptedException {
        Evaluation run = api.evaluation(study.id(), number).evaluation().evaluation();
        CorrectedOutputs corrected = CorrectedOutputs.of(api.definition(study.id()), run, values);
        EvaluationInfo info = api.correct(
                study.id(),
                number,
                corrected.gradients().isEmpty()
                        ? Map.of("outputs", corrected.outputs())
                        : Map.of("outputs", corrected.outputs(), "gradients", corrected.gradients()));
        run.gradients().keySet().stream()
                .filter(name -> !info.evaluation().gradients().containsKey(name))
                .forEach(name -> Commands.say("The gradient of '" + name + "' is dropped with its old value."));
        corrected.stale().stream()
                .filter(info.evaluation().outputs()::containsKey)
                .forEach(name -> Commands.say(
                        "'" + name + "' stays as it was, since the run lacks some output that it is derived from."));
        return info;
    }
}
