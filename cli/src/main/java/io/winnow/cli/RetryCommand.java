package io.winnow.cli;

import io.winnow.client.command.Commands;
import io.winnow.model.api.EvaluationInfo;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "retry",
        description =
                "Runs again an evaluation that failed, was abandoned or was cancelled, under the study's latest revision.",
        footer = "%nExample: winnow retry ID 17")
final class RetryCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Parameters(index = "1", paramLabel = "N", description = "The evaluation's number.")
    private int number;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        EvaluationInfo info = study.api().change(study.id(), number, "retry");
        output.print(info);
        Commands.say("It will run under revision " + info.evaluation().revision()
                + ", with the files that the study has stored. An edited script needs 'winnow amend' first.");
        return 0;
    }
}
