package io.winnow.worker;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.command.Manifest;
import io.winnow.client.command.ServerOptions;
import io.winnow.client.command.Slots;
import io.winnow.model.study.StudyDefinition;
import io.winnow.worker.solver.ProcessGroupPool;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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

    @Mixin
    private DiskOptions disk;

    @Mixin
    private MaxRunsOption maxRuns;

    @Mixin
    private ClusterOptions cluster;

    @Option(
            names = "--slots",
            paramLabel = "FIDELITY=N,...",
            description = "How many runs of each fidelity to take at once.")
    private @Nullable String slots;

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

    @Option(
            names = "--drain",
            description =
                    "Start no worker: ask those in the work folder to finish their runs and end, and wait for that.")
    private boolean drain;

    @Option(
            names = "--take-over",
            description = "With --scheduler: take the work folder from a worker that died on another host.")
    private boolean takeOver;

    public static void main(String[] args) {
        Commands.main(new WorkerCommand(), ProcessGroupPool::closeAll, args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (drain) {
            int drained = WorkFolder.drain(work, WorkerCommand::log);
            if (drained == 0) {
                throw new BadInput("No worker is running in " + work + ". Give its folder as --work.");
            }
            log("Workers drained: " + drained);
            return 0;
        }
        String given = slots;
        if (given == null) {
            throw new BadInput("--slots is missing. Say what to run here, as in --slots high=1,low=4.");
        }
        Worker.Settings settings =
                disk.settings(pool, BadInput.check("--slots", () -> Slots.parse(given)), maxRuns.value(), work);
        try (Worker worker = new Worker(
                server.client(),
                settings,
                cluster.lifetime(WorkerCommand::log),
                cluster.jobs(),
                takeOver,
                WorkerCommand::log,
                WorkerCommand::log)) {
            worker.start();
            worker.awaitEnd();
        } catch (InterruptedException e) {
            // A signal is how a worker is meant to end.
        }
        log("Stopped.");
        return 0;
    }

    private static void log(String line) {
        Commands.say(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    }
}
