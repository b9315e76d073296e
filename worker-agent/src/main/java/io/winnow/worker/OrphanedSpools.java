package io.winnow.worker;

import io.winnow.client.http.ApiClient;
import io.winnow.client.http.Refusal;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** Delivers the spools of dead workers that shared this one's work folder, since nothing may ever restart in theirs. */
final class OrphanedSpools {
    private static final Duration FAREWELL = Duration.ofSeconds(1);

    private OrphanedSpools() {}

    static void deliver(WorkFolder own, Worker.Settings settings, ApiClient client, Retry retry, Consumer<String> log)
            throws IOException, InterruptedException {
        for (Path root : own.siblingsWithSpool()) {
            Optional<WorkFolder> dead = WorkFolder.tryTake(root);
            if (dead.isEmpty()) {
                continue;
            }
            try (WorkFolder folder = dead.get()) {
                WorkerApi api = new WorkerApi(client, folder.worker());
                Spool spool = new Spool(folder.spool(), api, retry, log);
                Map<UUID, Report> left = spool.left();
                retry.untilAnswered(() -> api.register(folder.registration(settings, left.keySet())));
                for (Map.Entry<UUID, Report> report : left.entrySet()) {
                    spool.deliver(report.getKey(), report.getValue());
                }
                retry.untilAnswered(() -> api.heartbeat(new Heartbeat(Set.of(), false), FAREWELL));
            } catch (Refusal refusal) {
                log.accept("The spool in " + root + " is kept: " + refusal.getMessage());
            }
        }
    }
}
