package io.winnow.cli;

import io.winnow.cli.progress.Follower;
import io.winnow.cli.progress.Screen;
import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.Commands;
import io.winnow.client.command.ServerOptions;
import io.winnow.model.api.StudySummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "submit",
        description = "Sends a study and its folder to a coordinator.",
        footer = "%nExample: winnow submit study.yaml --wait")
final class SubmitCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @Option(names = "--wait", description = "Show progress until the study ends.")
    private boolean wait;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        LocalStudy study = LocalStudy.load(file, Set.of());
        StudyApi api = new StudyApi(server.client());
        StudySummary summary = api.submit(study, UUID.randomUUID().toString());
        if (wait) {
            Commands.say("Study " + summary.id() + " is submitted. It goes on if you stop waiting.");
            try (Screen screen = Screen.ofStderr()) {
                summary = new Follower(api, study.definition(), screen).untilEnd(summary.id());
            }
        }
        return output.conclude(summary);
    }
}
