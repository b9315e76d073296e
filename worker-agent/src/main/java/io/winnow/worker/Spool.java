package io.winnow.worker;

import io.winnow.client.disk.Disk;
import io.winnow.client.http.BrokenUpload;
import io.winnow.client.http.Refusal;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.worker.solver.RunLog;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Reports on their way to the coordinator. One stays on disk until it is accepted. */
final class Spool {
    private static final Pattern NAME =
            Pattern.compile("(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\\.json");

    private static final Duration HEAD_START = Duration.ofSeconds(2);

    /** So many in a row are a proxy's refusal, and no accident. */
    private static final int MOST_BROKEN_UPLOADS = 6;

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
        List<String> notes = new CopyOnWriteArrayList<>();
        FutureTask<Boolean> files = new FutureTask<>(() -> sendFiles(attempt, report, notes::add));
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
                send(attempt, report.noting(String.join("", notes)));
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

    private void send(UUID attempt, Report report) throws IOException, InterruptedException {
        try {
            api.report(attempt, report);
        } catch (Refusal refusal) {
            if (refusal.status() != Refusal.TOO_LARGE) {
                throw refusal;
            }
            api.report(attempt, report.bare(RunLog.line("the log is left out: " + Causes.of(refusal))));
        }
    }

    /** @param notes takes a line for the run's log about each file that is given up */
    private boolean sendFiles(UUID attempt, Report report, Consumer<String> notes) throws InterruptedException {
        for (String path : report.kept()) {
            sendFile(attempt, report.directory(), path).ifPresent(cause -> {
                log.accept(Report.line(path) + " in " + report.directory() + " cannot be kept: " + cause);
                notes.accept(RunLog.line(Report.line(path) + " cannot be kept: " + cause));
            });
        }
        return true;
    }

    /** Returns why the file was given up, if it was. */
    private Optional<String> sendFile(UUID attempt, String directory, String path) throws InterruptedException {
        AtomicInteger broken = new AtomicInteger();
        return retry.untilAnswered(() -> {
            int brokenBefore = broken.getAndSet(0);
            try {
                api.keep(attempt, path, Path.of(directory, path));
                return Optional.empty();
            } catch (Refusal | FileNotFoundException | InvalidPathException e) {
                return Optional.of(Causes.of(e));
            } catch (BrokenUpload e) {
                if (broken.addAndGet(brokenBefore + 1) < MOST_BROKEN_UPLOADS) {
                    throw e;
                }
                return Optional.of(Causes.of(e));
            }
        });
    }

    private Path file(UUID attempt) {
        return folder.resolve(attempt + ".json");
    }
}
