package io.winnow.cli;

import io.winnow.cli.study.AmendmentOptions;
import io.winnow.cli.study.LocalStudy;
import io.winnow.model.api.AmendmentResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "amend",
        description = "Applies an edited study file and its folder to a study, as its next revision.",
        footer = "%nExample: winnow amend ID study.yaml --earlier-runs retry-failed")
final class AmendCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Parameters(index = "1", paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
    private boolean dryRun;

    @Mixin
    private AmendmentOptions amendment;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        AmendmentResult result =
                amendment.send(study.api(), study.id(), LocalStudy.loadAmended(file, Set.of()), dryRun);
        output.print(result, () -> amendment.account(result, dryRun));
        return 0;
    }
}
