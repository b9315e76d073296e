package io.winnow.cli;

import static java.util.Objects.requireNonNullElse;

import io.winnow.cli.hosting.Exposure;
import io.winnow.cli.hosting.Host;
import io.winnow.cli.hosting.HostOptions;
import io.winnow.cli.progress.Follower;
import io.winnow.cli.progress.Screen;
import io.winnow.cli.study.AmendmentOptions;
import io.winnow.cli.study.HistoryFile;
import io.winnow.cli.study.KeptStudy;
import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.command.Slots;
import io.winnow.client.disk.Disk;
import io.winnow.client.disk.FolderLock;
import io.winnow.client.http.ApiClient;
import io.winnow.client.http.Refusal;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Causes;
import io.winnow.worker.DiskOptions;
import io.winnow.worker.MaxRunsOption;
import io.winnow.worker.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Runs a study on this machine. Run again, it carries on where the study stood.",
        footer = "%nExample: winnow run study.yaml --slots high=1,low=3")
final class RunCommand implements Callable<Integer> {
    private static final int MOST_DEFAULT_SLOTS = 4;

    @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the study is kept. Default: a folder in .winnow, beside the study file.")
    private @Nullable Path data;

    @Option(names = "--port", paramLabel = "N", description = "The API's port. Default: any free one.")
    private int port;

    @Option(
            names = "--slots",
            paramLabel = "FIDELITY=N,...",
            description =
                    "How many runs of each fidelity at once. Default: --max-runs, or else one for every two cores, from 1 to "
                            + MOST_DEFAULT_SLOTS + ".")
    private @Nullable String slots;

    @Option(
            names = "--history",
            paramLabel = "FILE.csv",
            description = "Where to write every evaluation. Default: history.csv in the data folder.")
    private @Nullable Path history;

    @Option(names = "--amend", description = "Apply an edited study file and its folder to the study that is kept.")
    private boolean amend;

    @Mixin
    private AmendmentOptions amendment;

    @Mixin
    private HostOptions options;

    @Mixin
    private DiskOptions disk;

    @Mixin
    private MaxRunsOption maxRuns;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = data != null ? data : file.resolveSibling(".winnow").resolve(String.valueOf(file.getFileName()));
        Path historyFile = history != null ? history : folder.resolve("history.csv");
        Set<Path> own = new HashSet<>(List.of(folder, historyFile));
        LocalStudy study = KeptStudy.isIn(folder) ? LocalStudy.loadAmended(file, own) : LocalStudy.load(file, own);
        Path work = folder.resolve("work");
        checkBeforeStarting(study, folder, work);
        if (history != null) {
            Destination.prepareFile("--history", historyFile);
            HistoryFile.checkReplaceable(historyFile);
        }

        try (Host host = Host.start(folder, Exposure.local(port), options)) {
            if (host.tookOver()) {
                freeFolders(work);
            }
            ApiClient client = host.client();
            StudyApi api = new StudyApi(client);
            UUID id = new KeptStudy(folder, api).submitOrFind(study, amend ? amendment : null);
            // If it was amended elsewhere, its pool and its fidelities may not be the file's.
            StudyDefinition definition = api.definition(id);
            Map<String, Integer> counts = slots(definition);
            Worker.Settings farm = farm(definition, counts, work);
            counts.forEach((fidelity, count) -> {
                if (count == 0) {
                    Commands.say("With no slot for '" + fidelity + "', its runs wait for a worker to join.");
                }
            });
            StudySummary summary;
            Commands.say("Study " + id + " is at " + host.url() + ", with slots "
                    + (farm == null ? counts : farm.slotsText()));
            Commands.say("Dashboard (this link signs in once): " + client.signInLink() + "&study=" + id);
            if (definition.fidelities().stream().anyMatch(Fidelity::external)) {
                Commands.say("To post results, use the token in " + host.tokenFile());
            }
            try (Screen screen = Screen.ofStderr();
                    Worker worker = farm == null
                            ? null
                            : new Worker(client, farm, LoggerFactory.getLogger(Worker.class)::info, screen::note)) {
                if (worker != null) {
                    worker.start();
                }
                summary = new Follower(api, definition, screen).untilEnd(id);
            } catch (InterruptedException e) {
                Commands.say("Every finished run is kept. The same command carries on from here.");
                throw e;
            } finally {
                HistoryFile.write(historyFile, api, id);
                Commands.say("The history is in " + historyFile);
            }
            writeReport(api, id, folder.resolve("report.html"));
            if (summary.state() == StudyState.FAILED && farm != null) {
                Commands.say("Each run's folder and log are under " + work);
            }
            return output.conclude(summary);
        }
    }

    /** So that the dead worker's spool is delivered at once, before its runs are started again. */
    private static void freeFolders(Path work) throws IOException {
        for (Path root : Files.isDirectory(work) ? Disk.list(work) : List.<Path>of()) {
            if (FolderLock.pulse(root).isPresent()) {
                Optional<FolderLock> lock = FolderLock.tryLock(root, true);
                if (lock.isPresent()) {
                    lock.get().close();
                }
            }
        }
    }

    /** Each of these is read again later, but a fault should not wait for the coordinator to start. */
    private void checkBeforeStarting(LocalStudy study, Path folder, Path work) {
        if (amendment.given() && !amend) {
            throw new BadInput("--earlier-runs and --earlier-value need --amend.");
        }
        amendment.choice();
        // A kept study has read its tables, and they may lack a variable that it has gained since.
        if (!KeptStudy.isIn(folder)) {
            study.readImports();
        }
        farm(study.definition(), slots(study.definition()), work);
    }

    private Worker.@Nullable Settings farm(StudyDefinition study, Map<String, Integer> counts, Path work) {
        return counts.isEmpty() ? null : disk.settings(study.pool(), counts, maxRuns.value(), work);
    }

    /** The dashboard ends with this command. A report that cannot be made must not hide the result. */
    private static void writeReport(StudyApi api, UUID id, Path report) throws InterruptedException {
        try {
            Files.writeString(report, api.report(id));
            Commands.say("The report is in " + report);
        } catch (IOException | Refusal e) {
            Commands.say("No report could be written: " + Causes.of(e));
        }
    }

    private Map<String, Integer> slots(StudyDefinition study) {
        int usual =
                Math.max(1, Math.min(MOST_DEFAULT_SLOTS, Runtime.getRuntime().availableProcessors() / 2));
        Map<String, Integer> counts = new LinkedHashMap<>();
        study.fidelities().forEach(fidelity -> counts.put(fidelity.name(), requireNonNullElse(maxRuns.value(), usual)));
        String given = slots;
        if (given != null) {
            counts.putAll(BadInput.check("--slots", () -> Slots.parse(given, study)));
        }
        counts.keySet().removeIf(fidelity -> study.fidelity(fidelity).external());
        return counts;
    }
}
