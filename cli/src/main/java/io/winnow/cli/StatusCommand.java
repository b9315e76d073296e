package io.winnow.cli;

import io.winnow.cli.progress.SummaryText;
import io.winnow.cli.study.StudyApi;
import io.winnow.model.api.StudySummary;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "status", description = "Shows where a study stands.", footer = "%nExample: winnow status ID --json")
final class StatusCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        StudyApi api = study.api();
        StudySummary summary = api.summary(study.id());
        List<Integer> excluded = output.json() ? List.of() : api.excluded(study.id());
        output.print(summary, () -> SummaryText.of(summary) + SummaryText.excluded(excluded));
        return 0;
    }
}
