package io.winnow.worker.batch;

import static java.util.Objects.requireNonNull;

import io.winnow.model.text.Causes;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Polls all of a worker's jobs in one call, and cancels those of them that no attempt wants. */
final class JobPoller implements AutoCloseable {
    /** @param jobs by name */
    record Poll(boolean answered, Map<String, Scheduler.Status> jobs) {
        static final Poll UNANSWERED = new Poll(false, Map.of());
    }

    private final Scheduler scheduler;
    private final String prefix;
    private final Duration interval;
    private final Consumer<String> log;
    private final Set<String> wanted = ConcurrentHashMap.newKeySet();
    private final Semaphore hurry = new Semaphore(0);
    private final Thread poller = new Thread(this::watch, "jobs");
    private final AtomicReference<CompletableFuture<Poll>> next = new AtomicReference<>(new CompletableFuture<>());

    /** Whether a job may be there that is not wanted. At the start, an earlier process may have left one. */
    private final AtomicBoolean untidy = new AtomicBoolean(true);

    private String trouble = "";

    /** @param prefix of the names of this worker's jobs, and of no other's */
    JobPoller(Scheduler scheduler, String prefix, Duration interval, Consumer<String> log) {
        this.scheduler = scheduler;
        this.prefix = prefix;
        this.interval = interval;
        this.log = log;
    }

    void start() {
        poller.setDaemon(true);
        poller.start();
    }

    void want(String name) {
        wanted.add(name);
    }

    /** @param live whether it may still be queued or running */
    void drop(String name, boolean live) {
        wanted.remove(name);
        if (live) {
            untidy.set(true);
            hurry.release();
        }
    }

    /** The first that begins from now on. */
    CompletableFuture<Poll> next() {
        return requireNonNull(next.get());
    }

    private void watch() {
        try {
            while (true) {
                if (untidy.get() || !wanted.isEmpty()) {
                    poll();
                }
                if (hurry.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                    // A study's runs are cancelled together, and one call does for all.
                    Thread.sleep(200);
                    hurry.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() throws InterruptedException {
        CompletableFuture<Poll> waiting = next.getAndSet(new CompletableFuture<>());
        untidy.set(false);
        try {
            List<Scheduler.Status> listed = scheduler.poll();
            refuseShortened(listed);
            Map<String, Scheduler.Status> jobs = listed.stream()
                    .filter(job -> job.name().startsWith(prefix))
                    .collect(Collectors.toMap(Scheduler.Status::name, job -> job, JobPoller::livelier));
            List<String> unwanted = jobs.values().stream()
                    .filter(job -> job.live() && !wanted.contains(job.name()))
                    .map(Scheduler.Status::id)
                    .toList();
            waiting.complete(new Poll(true, jobs));
            if (!unwanted.isEmpty()) {
                scheduler.cancel(unwanted);
            }
            trouble = "";
        } catch (IOException e) {
            untidy.set(true);
            waiting.complete(Poll.UNANSWERED);
            if (!Causes.of(e).equals(trouble)) {
                trouble = Causes.of(e);
                log.accept("The scheduler does not answer: " + trouble + ". Jobs go on; trying again.");
            }
        } catch (InterruptedException e) {
            untidy.set(true);
            throw e;
        }
    }

    /** A job whose name was cut short would be taken to have ended, and would be cancelled as one that nobody wants. */
    private void refuseShortened(List<Scheduler.Status> listed) throws IOException {
        String stem = prefix.substring(0, prefix.length() - 1);
        for (Scheduler.Status job : listed) {
            String name = job.name();
            if (name.startsWith(stem)
                    && !wanted.contains(name)
                    && wanted.stream().anyMatch(whole -> whole.startsWith(name))) {
                throw new IOException("it cuts the name of job " + job.id() + " short, to " + name);
            }
        }
    }

    /** A job that has moved to another cluster or server may be listed on both. */
    private static Scheduler.Status livelier(Scheduler.Status one, Scheduler.Status other) {
        return one.live() && (!other.live() || one.ran() != null) ? one : other;
    }

    /** The jobs that are wanted go on. */
    @Override
    public void close() {
        try {
            boolean started = poller.isAlive();
            poller.interrupt();
            poller.join();
            if (started && untidy.get()) {
                poll();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
