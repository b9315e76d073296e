package io.winnow.system.load;

import io.winnow.system.harness.Api;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Makes the requests of an open dashboard page for each study. Real browsers would take the cores that are being measured.
 * One page in ten shows the list of studies, one in ten the farm, and the rest a study's overview.
 */
final class OpenPages implements AutoCloseable {
    private final Api api;
    private final ExecutorService readers = Executors.newCachedThreadPool();
    private final ScheduledExecutorService timers = Executors.newScheduledThreadPool(8);
    private final List<Stream<String>> streams = new ArrayList<>();
    private final AtomicInteger events = new AtomicInteger();
    private final AtomicInteger answered = new AtomicInteger();
    private final AtomicInteger refused = new AtomicInteger();

    OpenPages(Api api, List<UUID> studies) throws Exception {
        this.api = api;
        for (int page = 0; page < studies.size(); page++) {
            String study = "/studies/" + studies.get(page);
            long phase = 15_000L * page / studies.size();
            if (page % 10 == 0) {
                follow("/events");
                get("/studies?limit=1000");
                // A page asks for a curve only when that study's best has changed, which here is once.
                repeat(
                        phase,
                        Integer.MAX_VALUE,
                        () -> studies.forEach(id -> get("/studies/" + id + "/convergence?improvements=true")));
            } else if (page % 10 == 1) {
                follow("/events");
                // The page's pause after a timeline of 5,000 runs.
                repeat(
                        phase,
                        60_000,
                        () -> List.of(0, 1000, 2000, 3000, 4000)
                                .forEach(offset -> get("/attempts?limit=1000&offset=" + offset)));
            } else {
                follow(study + "/events");
                Stream.of("", "/definition", "/evaluations?limit=1000").forEach(route -> get(study + route));
                repeat(phase, 15_000, () -> get(study + "/model"));
                // The page's pause after a history of 300 runs.
                repeat(phase, 5_000, () -> get(study + "/convergence?limit=1000"));
            }
        }
    }

    private void follow(String route) throws Exception {
        Stream<String> lines = api.lines("/api/v1" + route);
        streams.add(lines);
        readers.execute(() -> {
            try {
                lines.filter(line -> line.startsWith("event:")).forEach(line -> events.incrementAndGet());
            } catch (UncheckedIOException closed) {
                // By close().
            }
        });
    }

    private void repeat(long phaseMillis, long pauseMillis, Runnable requests) {
        var unused = timers.scheduleWithFixedDelay(requests, phaseMillis, pauseMillis, TimeUnit.MILLISECONDS);
    }

    private void get(String route) {
        try {
            (api.send("GET", "/api/v1" + route, "").statusCode() == 200 ? answered : refused).incrementAndGet();
        } catch (IOException e) {
            refused.incrementAndGet();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    String account() {
        return "the pages got " + events + " events and " + answered + " answers; " + refused + " requests failed";
    }

    @Override
    public void close() {
        timers.shutdownNow();
        streams.forEach(Stream::close);
        readers.shutdownNow();
    }
}
