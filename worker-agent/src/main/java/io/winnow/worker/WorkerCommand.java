package io.winnow.worker;

import io.winnow.model.study.StudyDefinition;
import io.winnow.worker.command.BadInput;
import io.winnow.worker.command.Commands;
import io.winnow.worker.command.Manifest;
import io.winnow.worker.command.ServerOptions;
import io.winnow.worker.command.Slots;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "worker",
        mixinStandardHelpOptions = true,
        versionProvider = Manifest.class,
        description = "Runs solvers on this machine for a coordinator. Needs WINNOW_SERVER and WINNOW_TOKEN.",
        footer = "%nExample: winnow worker --slots high=1,low=4")
public final class WorkerCommand implements Callable<Integer> {
    @Mixin
    private ServerOptions server;

    @Option(
            names = "--slots",
            required = true,
            paramLabel = "FIDELITY=N,...",
            description = "How many runs of each fidelity to take at once.")
    private String slots;

    @Option(
            names = "--pool",
            paramLabel = "NAME",
            defaultValue = StudyDefinition.DEFAULT_POOL,
            description = "The pool to serve. Default: ${DEFAULT-VALUE}.")
    private String pool;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            defaultValue = ".winnow/work",
            description = "Where runs, cached files and undelivered results go. Default: ${DEFAULT-VALUE}.")
    private Path work;

    public static void main(String[] args) {
        Commands.main(new WorkerCommand(), args);
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Integer> counts = BadInput.check("--slots", () -> Slots.parse(slots));
        Worker.Settings settings = BadInput.check("--pool", () -> new Worker.Settings(pool, counts, work));
        try (Worker worker = new Worker(server.client(), settings, WorkerCommand::log)) {
            worker.start();
            throw worker.awaitDenial();
        } catch (InterruptedException e) {
            log("Stopped.");
        }
        return 0;
    }

    private static void log(String line) {
        Commands.say(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    }
}
