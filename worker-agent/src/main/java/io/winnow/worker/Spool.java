package io.winnow.worker;

import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import io.winnow.model.work.Report;
import io.winnow.worker.client.Refusal;
import io.winnow.worker.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Reports on their way to the coordinator. One stays on disk until it is accepted. */
final class Spool {
    private static final Pattern NAME =
            Pattern.compile("(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\\.json");

    private final Path folder;
    private final WorkerApi api;
    private final Retry retry;
    private final Consumer<String> log;

    Spool(Path folder, WorkerApi api, Retry retry, Consumer<String> log) {
        this.folder = folder;
        this.api = api;
        this.retry = retry;
        this.log = log;
    }

    /** What an earlier process left undelivered. */
    Map<UUID, Report> left() throws IOException {
        Map<UUID, Report> reports = new LinkedHashMap<>();
        for (Path file : Disk.list(folder)) {
            Matcher name = NAME.matcher(file.getFileName().toString());
            if (name.matches()) {
                try {
                    reports.put(
                            UUID.fromString(name.group(1)),
                            Json.MAPPER.readValue(Files.readAllBytes(file), Report.class));
                } catch (JacksonException e) {
                    log.accept(file + " cannot be read, and is left as it is: " + Causes.of(e));
                }
            }
        }
        return reports;
    }

    void keep(UUID attempt, Report report) {
        try {
            Disk.writeDurably(file(attempt), Json.MAPPER.writeValueAsBytes(report));
        } catch (IOException e) {
            log.accept("A report cannot be written to " + folder + ", so it is sent from memory: " + Causes.of(e));
        }
    }

    /** A report that is refused stays, and is offered again at the next start. */
    void deliver(UUID attempt, Report report) throws InterruptedException {
        try {
            retry.untilAnswered(() -> {
                api.report(attempt, report);
                return true;
            });
            Files.deleteIfExists(file(attempt));
        } catch (Refusal | IOException e) {
            log.accept(file(attempt) + " is kept: " + Causes.of(e));
        }
    }

    private Path file(UUID attempt) {
        return folder.resolve(attempt + ".json");
    }
}
