package io.winnow.worker;

import io.winnow.client.command.Commands;
import io.winnow.client.http.ApiClient;
import io.winnow.client.http.Refusal;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Job;
import io.winnow.model.work.Registration;
import io.winnow.model.work.Report;
import io.winnow.model.work.Terms;
import io.winnow.worker.batch.Allocation;
import io.winnow.worker.batch.Jobs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running worker agent. Closing it stops its solvers and hands their evaluations back. */
public final class Worker implements AutoCloseable {
    private static final Duration HAND_BACK = Duration.ofSeconds(10);
    private static final Duration SWEEP = Duration.ofSeconds(10);
    private static final Duration LOOK = Duration.ofMillis(500);

    /**
     * @param maxRuns of all fidelities together; null if only the slots limit them
     * @param work the folder for runs, cached files and the spool
     * @param keep how long the folder of an ended run stays
     */
    public record Settings(
            String pool,
            Map<String, Integer> slots,
            @Nullable Integer maxRuns,
            Path work,
            Duration keep,
            long minFreeBytes) {
        public Settings {
            Registration.check(pool, slots);
        }

        int runsAtOnce() {
            int all = slots.values().stream().mapToInt(Integer::intValue).sum();
            return maxRuns == null ? all : Math.min(all, maxRuns);
        }

        /** As a person reads them. */
        public String slotsText() {
            return slots + (maxRuns == null ? "" : ", at most " + maxRuns + " at once");
        }
    }

    private final Settings settings;
    private final Lifetime lifetime;
    private final Allocation allocation = new Allocation(System.getenv());
    private final @Nullable Jobs jobs;
    private final Consumer<String> log;
    private final WorkFolder folder;
    private final ApiClient client;
    private final WorkerApi api;
    private final Retry retry;
    private final Spool spool;
    private final Attempts attempts;
    private final Admission admission;
    private final LogRelay logs;
    private final BrokerLink broker;
    private final ExecutorService consumers = Executors.newCachedThreadPool();
    private final ExecutorService chores = Executors.newCachedThreadPool();
    private final BlockingQueue<Refusal> denial = new ArrayBlockingQueue<>(1);
    private boolean registered;
    private volatile Instant busy = Instant.now();
    private volatile boolean toldOfLongRuns;

    /** @param alarm gets the lines that somebody should act on, and {@code log} all others */
    public Worker(ApiClient client, Settings settings, Consumer<String> log, Consumer<String> alarm)
            throws IOException {
        this(client, settings, Lifetime.ENDLESS, null, false, log, alarm);
    }

    /** @param batch null to run the solvers on this machine */
    Worker(
            ApiClient client,
            Settings settings,
            Lifetime lifetime,
            Jobs.@Nullable Settings batch,
            boolean takeOver,
            Consumer<String> log,
            Consumer<String> alarm)
            throws IOException {
        this.lifetime = lifetime;
        this.settings = settings;
        this.log = log;
        folder = batch == null ? WorkFolder.take(settings.work()) : WorkFolder.takeForJobs(settings.work(), takeOver);
        jobs = batch == null
                ? null
                : new Jobs(batch, folder.jobs(), WorkFolder.tag(folder.worker().toString()), alarm);
        if (jobs != null) {
            var unused = folder.lock().lost().thenAccept(Commands::halt);
        }
        this.client = client;
        api = new WorkerApi(client, folder.worker());
        retry = new Retry(log);
        spool = new Spool(folder.spool(), api, retry, alarm);
        attempts = new Attempts(
                folder, new FileCache(folder.cache(), api, retry), spool, jobs, allocation, settings.runsAtOnce(), log);
        logs = new LogRelay(api, attempts);
        admission = new Admission(folder, settings.minFreeBytes(), allocation, alarm);
        broker = new BrokerLink(api, folder.name());
    }

    /** Waits for the coordinator, delivers what an earlier process left, and begins to take jobs. */
    public void start() throws IOException, InterruptedException {
        attempts.killEscaped();
        Map<UUID, Report> left = spool.left();
        Map<UUID, Assignment> submitted = new LinkedHashMap<>(jobs == null ? Map.of() : jobs.start());
        submitted.keySet().removeAll(left.keySet());
        Set<UUID> held = new HashSet<>(left.keySet());
        held.addAll(submitted.keySet());
        Terms terms = retry.untilAnswered(() -> registerInTime(held));
        registered = true;
        busy = Instant.now();
        left.forEach(attempts::redeliver);
        FreeSlots free = adopt(submitted, terms);
        Retention retention = new Retention(folder, settings.keep(), log);
        every(terms.heartbeat(), () -> beat(terms.heartbeat()));
        every(LogRelay.INTERVAL, logs::send);
        every(SWEEP, () -> {
            attempts.killEscaped();
            if (!folder.lock().lost().isDone()) {
                retention.sweep(attempts::held, Instant.now());
            }
        });
        OrphanedSpools orphans = new OrphanedSpools(folder, settings, client, retry, log);
        orphans.sweep();
        every(orphans.pause(terms.heartbeat()), orphans::sweep);
        settings.slots().forEach((fidelity, slots) -> {
            if (slots > 0) {
                consumers.execute(new QueueConsumer(settings, fidelity, free, admission, broker, this::take, log));
            }
        });
        log.accept("Worker " + folder.name() + " serves pool " + settings.pool() + " with slots " + settings.slotsText()
                + ", in " + folder.root());
    }

    /** Returns the slots that the jobs of an earlier process leave free. */
    private FreeSlots adopt(Map<UUID, Assignment> submitted, Terms terms) throws InterruptedException {
        FreeSlots free = new FreeSlots(settings.slots(), settings.maxRuns());
        submitted.forEach((attempt, job) -> {
            free.take(job.fidelity().name());
            attempts.adopt(attempt, job, () -> free.release(job.fidelity().name()));
        });
        if (!submitted.isEmpty()) {
            // Regains leases that have run out, before their evaluations can be claimed anew.
            retry.untilAnswered(() -> api.heartbeat(new Heartbeat(attempts.held(), true), terms.heartbeat()));
        }
        return free;
    }

    /**
     * Returns when the worker's time is up, or when it is idle or asked to drain and has delivered its last run. One whose
     * folder was taken over drains too, unless it submits jobs: that one has halted, since they are its successor's.
     *
     * @throws Refusal if the coordinator no longer accepts its token
     */
    void awaitEnd() throws InterruptedException {
        CompletableFuture<String> lost = folder.lock().lost();
        watchUntil(() -> {
            busy = attempts.held().isEmpty() ? busy : Instant.now();
            return lost.isDone() || folder.drainAsked() || timeIsUp() || lifetime.idleSince(busy);
        });
        if (lost.isDone()) {
            log.accept(lost.join());
        }
        log.accept((lost.isDone() || folder.drainAsked() ? "Draining" : timeIsUp() ? "The time is up" : "Idle")
                + ": no more jobs are taken.");
        stopTaking();
        watchUntil(() -> attempts.held().isEmpty() || timeIsUp());
    }

    private boolean timeIsUp() {
        return lifetime.over() || allocation.ending();
    }

    private void watchUntil(BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean()) {
            Refusal refusal = denial.poll(LOOK.toMillis(), TimeUnit.MILLISECONDS);
            if (refusal != null) {
                throw refusal;
            }
        }
    }

    /** An allocation must not be spent on waiting for a coordinator. */
    private Terms registerInTime(Set<UUID> held) throws IOException, InterruptedException {
        try {
            return register(held);
        } catch (IOException e) {
            if (lifetime.over() || lifetime.idleSince(busy)) {
                throw new UncheckedIOException(e);
            }
            throw e;
        }
    }

    private Terms register(Set<UUID> held) throws IOException, InterruptedException {
        return api.register(folder.registration(settings, held));
    }

    private boolean take(Job job, Runnable freeSlot) throws InterruptedException {
        UUID attempt = UUID.randomUUID();
        try {
            Optional<Assignment> assignment = retry.untilAnswered(() -> api.claim(attempt, job, lifetime.left()));
            assignment.ifPresent(claimed -> {
                busy = Instant.now();
                attempts.start(attempt, claimed, freeSlot);
            });
            return assignment.isPresent();
        } catch (Refusal refusal) {
            if (refusal.status() != WorkerApi.TOO_LONG) {
                throw refusal;
            }
            if (!toldOfLongRuns) {
                toldOfLongRuns = true;
                log.accept(refusal.getMessage() + " Such runs are left to other workers.");
            }
            // The job is published again, and must not come straight back.
            Thread.sleep(2 * LOOK.toMillis());
            return false;
        }
    }

    /** One try, without the growing pauses of other calls: the next beat is the retry. */
    private void beat(Duration limit) throws InterruptedException {
        try {
            try {
                Heartbeat.Reply reply = api.heartbeat(
                        new Heartbeat(
                                attempts.held(),
                                admission.accepting() && !broker.longLost(),
                                jobs == null ? Map.of() : jobs.heldUp()),
                        limit);
                reply.stop().forEach(attempts::stop);
                admission.outOfService(reply.outOfService());
                logs.watch(reply.watched());
            } catch (Refusal refusal) {
                if (refusal.status() != 404) {
                    throw refusal;
                }
                // The database was restored to a time before this worker.
                register(attempts.held());
            }
            retry.answered();
        } catch (IOException e) {
            retry.unanswered(e);
        } catch (Refusal refusal) {
            denial.offer(refusal);
        }
    }

    @FunctionalInterface
    private interface Chore {
        void run() throws InterruptedException;
    }

    private void every(Duration pause, Chore chore) {
        chores.execute(() -> {
            try {
                while (true) {
                    Thread.sleep(pause.toMillis());
                    try {
                        chore.run();
                    } catch (RuntimeException e) {
                        log.accept("Will try again: " + Causes.of(e));
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Lets a claim that is under way finish, so that its run is handed back and not left to its lease. */
    private void stopTaking() throws InterruptedException {
        admission.close();
        consumers.shutdown();
        if (!consumers.awaitTermination(4 * LOOK.toMillis(), TimeUnit.MILLISECONDS)) {
            consumers.shutdownNow();
            consumers.awaitTermination(HAND_BACK.toMillis(), TimeUnit.MILLISECONDS);
        }
        broker.close();
    }

    @Override
    public void close() throws IOException {
        try {
            admission.close();
            attempts.stopSolvers();
            stopTaking();
            attempts.close(HAND_BACK);
            chores.shutdownNow();
            if (registered) {
                api.heartbeat(new Heartbeat(Set.of(), false), LOOK);
            }
        } catch (IOException | Refusal e) {
            log.accept("Ending without a word to the coordinator: " + Causes.of(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            chores.shutdownNow();
            folder.close();
        }
    }
}
