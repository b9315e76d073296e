package io.winnow.cli;

import io.winnow.cli.progress.SummaryText;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.ServerOptions;
import io.winnow.model.api.StudySummary;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Lists the studies, newest first.", footer = "%nExample: winnow list --json")
final class ListCommand implements Callable<Integer> {
    @Mixin
    private ServerOptions server;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<StudySummary> studies = new StudyApi(server.client()).list();
        output.print(studies, () -> SummaryText.of(studies));
        return 0;
    }
}
