package io.winnow.cli;

import io.winnow.cli.progress.SummaryText;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.Commands;
import io.winnow.client.http.Refusal;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudySummary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Takes runs out of a study's model, or puts them back. */
abstract class ExclusionCommand implements Callable<Integer> {
    @Command(
            name = "exclude",
            description = "Takes finished runs out of the model and of the choice of the best. They stay on record.",
            footer = "%nExample: winnow exclude ID 17 21")
    static final class Exclude extends ExclusionCommand {
        Exclude() {
            super("exclude");
        }
    }

    @Command(
            name = "include",
            description = "Lets excluded runs count again.",
            footer = "%nExample: winnow include ID 17")
    static final class Include extends ExclusionCommand {
        Include() {
            super("include");
        }
    }

    private final String change;

    @Mixin
    private RemoteStudy study;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "N", description = "The evaluations' numbers.")
    private List<Integer> numbers = new ArrayList<>();

    @Mixin
    private Output output;

    ExclusionCommand(String change) {
        this.change = change;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        StudyApi api = study.api();
        List<EvaluationInfo> done = new ArrayList<>();
        try {
            for (int number : new LinkedHashSet<>(numbers)) {
                done.add(api.change(study.id(), number, change));
            }
        } catch (Refusal | IOException e) {
            if (!done.isEmpty()) {
                Commands.say("Only these were " + change + "d:\n" + lines(done));
            }
            throw e;
        }
        StudySummary summary = api.summary(study.id());
        output.print(done, () -> lines(done) + "\n\n" + SummaryText.of(summary));
        return 0;
    }

    private static String lines(List<EvaluationInfo> runs) {
        return runs.stream().map(run -> SummaryText.of(run.evaluation())).collect(Collectors.joining("\n"));
    }
}
