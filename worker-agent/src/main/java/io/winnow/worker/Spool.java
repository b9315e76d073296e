package io.winnow.worker;

import io.winnow.client.disk.Disk;
import io.winnow.client.http.Refusal;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Reports on their way to the coordinator. One stays on disk until it is accepted. */
final class Spool {
    private static final Pattern NAME =
            Pattern.compile("(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\\.json");

    private static final Duration HEAD_START = Duration.ofSeconds(2);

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

    /** A report that is refused stays, and is offered again at the next start, unless it says only that a run stopped. */
    void deliver(UUID attempt, Report report) throws InterruptedException {
        FutureTask<Boolean> files = new FutureTask<>(() -> sendFiles(attempt, report));
        try {
            if (report.kept().isEmpty()) {
                files.run();
            } else {
                // With a head start, small files are there when the result shows, and large ones do not keep it
                // waiting.
                Thread sender = new Thread(files, "kept files");
                sender.start();
                sender.join(HEAD_START.toMillis());
            }
            retry.untilAnswered(() -> {
                api.report(attempt, report);
                return true;
            });
            files.get();
            Files.deleteIfExists(file(attempt));
        } catch (Refusal | IOException | ExecutionException e) {
            boolean deleted = e instanceof Refusal refusal && refusal.status() == 404;
            if (!(deleted
                    && report.outcome() == Outcome.STOPPED
                    && file(attempt).toFile().delete())) {
                log.accept(file(attempt) + " is kept: " + Causes.of(e));
            }
        } finally {
            files.cancel(true);
        }
    }

    private boolean sendFiles(UUID attempt, Report report) throws InterruptedException {
        for (String path : report.kept()) {
            retry.untilAnswered(() -> {
                try {
                    api.keep(attempt, path, Path.of(report.directory(), path));
                } catch (Refusal | FileNotFoundException | InvalidPathException e) {
                    log.accept(path + " in " + report.directory() + " cannot be kept: " + Causes.of(e));
                }
                return true;
            });
        }
        return true;
    }

    private Path file(UUID attempt) {
        return folder.resolve(attempt + ".json");
    }
}
