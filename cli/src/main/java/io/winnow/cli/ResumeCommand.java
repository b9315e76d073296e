package io.winnow.cli;

import io.winnow.cli.study.StudyApi;
import io.winnow.worker.command.ServerOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = "Carries on with a study that failed in planning, or whose first runs all failed.")
final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ID", description = "The id that submit printed.")
    private String id;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        output.print(new StudyApi(server.client()).resume(Ids.parse(id)));
        return 0;
    }
}
