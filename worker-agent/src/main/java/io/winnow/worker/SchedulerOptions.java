package io.winnow.worker;

import static java.util.Objects.requireNonNullElse;

import io.winnow.client.command.BadInput;
import io.winnow.worker.batch.GridEngine;
import io.winnow.worker.batch.GridEngineRequest;
import io.winnow.worker.batch.Lsf;
import io.winnow.worker.batch.Pbs;
import io.winnow.worker.batch.Scheduler;
import io.winnow.worker.batch.SiteScheduler;
import io.winnow.worker.batch.Slurm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a scheduler, and give it what is the site's to name and never a study's. */
final class SchedulerOptions {
    @Option(
            names = "--scheduler",
            paramLabel = "NAME",
            description =
                    "Submit each run as a job, and run none here. NAME is slurm, sge (Grid Engine), pbs (PBS Pro or"
                            + " OpenPBS), lsf (tested only against a stand-in), or the path of a site's own program.")
    private @Nullable String name;

    @Option(
            names = "--submit-option",
            paramLabel = "OPTION",
            description = "One more option for each submission, with its value, as in '-P aero'. May be repeated.")
    private List<String> submitOptions = new ArrayList<>();

    @Option(
            names = "--parallel-env",
            paramLabel = "NAME",
            description =
                    "For sge: a parallel environment for jobs of several slots. Of several, the first that fits is used.")
    private List<String> parallelEnvironments = new ArrayList<>();

    @Option(
            names = "--memory-resource",
            paramLabel = "NAME",
            description =
                    "The site's name for memory. For sge, as in h_vmem/slot or mem_free/node. Default for pbs: mem.")
    private @Nullable String memory;

    @Option(
            names = "--gpu-resource",
            paramLabel = "NAME",
            description = "The site's name for GPUs. For sge, as in gpu/slot or gpu/node. Default for pbs: ngpus.")
    private @Nullable String gpus;

    /** Null for a worker that runs its solvers itself. */
    @Nullable
    String name() {
        return name;
    }

    @Nullable
    Scheduler scheduler() {
        String kind = requireNonNullElse(name, "").toLowerCase(Locale.ROOT);
        refuseIf(name == null && !submitOptions.isEmpty(), "--submit-option needs --scheduler.");
        refuseIf(!kind.equals("sge") && !parallelEnvironments.isEmpty(), "--parallel-env is for --scheduler sge.");
        refuseIf(
                !kind.matches("sge|pbs") && (memory != null || gpus != null),
                "--memory-resource and --gpu-resource are for --scheduler sge or pbs.");
        if (name == null) {
            return null;
        }
        List<String> options =
                submitOptions.stream().flatMap(SchedulerOptions::arguments).toList();
        return switch (kind) {
            case "slurm" -> new Slurm(options);
            case "sge" ->
                new GridEngine(
                        new GridEngineRequest(
                                parallelEnvironments,
                                counted("--memory-resource", memory),
                                counted("--gpu-resource", gpus)),
                        options);
            case "pbs" ->
                new Pbs(plain("--memory-resource", memory, "mem"), plain("--gpu-resource", gpus, "ngpus"), options);
            case "lsf" -> new Lsf(options);
            default -> new SiteScheduler(program(name), options);
        };
    }

    /** An option and its value are two arguments, unless an equals sign joins them. The value may hold spaces. */
    static Stream<String> arguments(String option) {
        String[] parts = option.strip().split("\\s+", 2);
        refuseIf(
                !parts[0].matches("-+[^-].*"),
                "--submit-option: '" + option
                        + "' is no option. Give an option and its value together, as in '-P aero'.");
        return parts[0].contains("=") ? Stream.of(option.strip()) : Stream.of(parts);
    }

    private static GridEngineRequest.@Nullable Resource counted(String flag, @Nullable String text) {
        return text == null ? null : BadInput.check(flag, () -> GridEngineRequest.Resource.parse(text));
    }

    private static String plain(String flag, @Nullable String text, String usual) {
        refuseIf(
                text != null && !text.matches("[\\w-]+"),
                flag + ": '" + text + "' must be the name of a resource, such as " + usual + ".");
        return requireNonNullElse(text, usual);
    }

    private static Path program(String text) {
        refuseIf(
                !text.contains("/"),
                "--scheduler: '" + text + "' is not one of slurm, sge, pbs, lsf, nor a program's path, such as ./"
                        + text + ".");
        Path path = Path.of(text);
        refuseIf(
                !Files.isRegularFile(path) || !Files.isExecutable(path),
                "--scheduler: " + text + " is not an executable file.");
        return path;
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new BadInput(message);
        }
    }
}
