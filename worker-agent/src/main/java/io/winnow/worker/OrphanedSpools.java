package io.winnow.worker;

import io.winnow.client.disk.FolderLock;
import io.winnow.client.http.ApiClient;
import io.winnow.client.http.Refusal;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Delivers the spools of dead workers that shared this one's work folder, since nothing may ever restart in theirs, and
 * frees the folders of those that died on other hosts.
 */
final class OrphanedSpools {
    private static final Duration FAREWELL = Duration.ofSeconds(1);

    /** A minute at the usual lease. */
    private static final int HEARTBEATS_OF_SILENCE = 12;

    private final WorkFolder own;
    private final Worker.Settings settings;
    private final ApiClient client;
    private final Retry retry;
    private final Consumer<String> log;

    /** A report that was refused stays, and is not offered twice by one process. */
    private final Set<Path> offered = new HashSet<>();

    private Set<String> pulses = Set.of();
    private int siblings;

    OrphanedSpools(WorkFolder own, Worker.Settings settings, ApiClient client, Retry retry, Consumer<String> log) {
        this.own = own;
        this.settings = settings;
        this.client = client;
        this.retry = retry;
        this.log = log;
    }

    /** Longer among many workers, so that all of them together look at each folder about once a second. */
    Duration pause(Duration heartbeat) {
        return Collections.max(List.of(heartbeat.multipliedBy(HEARTBEATS_OF_SILENCE), Duration.ofSeconds(siblings)));
    }

    /** A worker that has given no beat since the last sweep is taken for dead, unless it submits jobs. */
    void sweep() throws InterruptedException {
        Set<String> before = pulses;
        pulses = new HashSet<>();
        try {
            List<Path> roots = own.siblingsWithoutJobs();
            siblings = roots.size();
            for (Path root : roots) {
                sweep(root, before);
            }
        } catch (IOException e) {
            log.accept("The other workers' folders cannot be listed: " + Causes.of(e));
        }
    }

    private void sweep(Path root, Set<String> before) throws InterruptedException {
        try {
            Optional<String> pulse = FolderLock.pulse(root);
            pulse.ifPresent(pulses::add);
            boolean silent = pulse.filter(before::contains).isPresent() && !WorkFolder.isForJobs(root);
            List<Path> spooled = WorkFolder.spooled(root);
            if (!silent && offered.containsAll(spooled)) {
                return;
            }
            Optional<WorkFolder> dead = WorkFolder.tryTake(root, silent);
            if (dead.isPresent()) {
                try (WorkFolder folder = dead.get()) {
                    offered.addAll(spooled);
                    deliver(folder);
                    if (folder.lock().tookOver()) {
                        folder.retire();
                        log.accept("The worker in " + root + " is silent, so its folder is free again.");
                    }
                }
            }
        } catch (IOException | Refusal e) {
            log.accept("The spool in " + root + " is kept: " + Causes.of(e));
        }
    }

    private void deliver(WorkFolder folder) throws IOException, InterruptedException {
        WorkerApi api = new WorkerApi(client, folder.worker());
        Spool spool = new Spool(folder.spool(), api, retry, log);
        Map<UUID, Report> left = spool.left();
        if (left.isEmpty()) {
            return;
        }
        retry.untilAnswered(() -> api.register(folder.registration(settings, left.keySet())));
        for (Map.Entry<UUID, Report> report : left.entrySet()) {
            spool.deliver(report.getKey(), report.getValue());
        }
        retry.untilAnswered(() -> api.heartbeat(new Heartbeat(Set.of(), false), FAREWELL));
    }
}
