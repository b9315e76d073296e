package io.winnow.worker;

import io.winnow.model.work.Assignment;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import io.winnow.model.work.Registration;
import io.winnow.model.work.Report;
import io.winnow.model.work.Terms;
import io.winnow.worker.client.ApiClient;
import io.winnow.worker.client.Refusal;
import io.winnow.worker.command.Environment;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A running worker agent. Closing it stops its solvers and hands their evaluations back. */
public final class Worker implements AutoCloseable {
    private static final Duration HAND_BACK = Duration.ofSeconds(10);

    /** @param work the folder for runs, cached files and the spool */
    public record Settings(String pool, Map<String, Integer> slots, Path work) {
        public Settings {
            Registration.check(pool, slots);
        }
    }

    private final Settings settings;
    private final Consumer<String> log;
    private final WorkFolder folder;
    private final String name;
    private final WorkerApi api;
    private final Retry retry;
    private final Spool spool;
    private final Attempts attempts;
    private final BrokerLink broker;
    private final ExecutorService intakes = Executors.newCachedThreadPool();
    private final ExecutorService heart = Executors.newSingleThreadExecutor();
    private final BlockingQueue<Refusal> denial = new ArrayBlockingQueue<>(1);

    public Worker(ApiClient client, Settings settings, Consumer<String> log) throws IOException {
        this.settings = settings;
        this.log = log;
        folder = WorkFolder.take(settings.work());
        name = host() + "/" + folder.root().getFileName();
        api = new WorkerApi(client, folder.worker());
        retry = new Retry(log);
        spool = new Spool(folder.spool(), api, retry, log);
        attempts = new Attempts(folder, new FileCache(folder.cache(), api, retry), spool, log);
        broker = new BrokerLink(api, name);
    }

    private static String host() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return Environment.setting("HOSTNAME").orElse("localhost");
        }
    }

    /** Waits for the coordinator, delivers what an earlier process left, and begins to take jobs. */
    public void start() throws IOException, InterruptedException {
        attempts.killStrays();
        Map<UUID, Report> left = spool.left();
        Terms terms = register(left.keySet());
        left.forEach(attempts::redeliver);
        heart.execute(() -> beat(terms.heartbeat()));
        settings.slots().forEach((fidelity, slots) -> {
            if (slots > 0) {
                intakes.execute(new Intake(Broker.queue(settings.pool(), fidelity), slots, broker, this::take, log));
            }
        });
        log.accept("Worker " + name + " serves pool " + settings.pool() + " with slots " + settings.slots() + ", in "
                + folder.root());
    }

    /** Waits until the coordinator refuses this worker, as it does when its token is no longer valid. */
    Refusal awaitDenial() throws InterruptedException {
        return denial.take();
    }

    private Terms register(Set<UUID> held) throws InterruptedException {
        return retry.untilAnswered(() -> api.register(new Registration(name, settings.pool(), settings.slots(), held)));
    }

    private boolean take(Job job, Runnable freeSlot) throws InterruptedException {
        UUID attempt = UUID.randomUUID();
        Optional<Assignment> assignment = retry.untilAnswered(() -> api.claim(attempt, job));
        assignment.ifPresent(claimed -> attempts.start(attempt, claimed, freeSlot));
        return assignment.isPresent();
    }

    private void beat(Duration interval) {
        try {
            while (true) {
                Thread.sleep(interval.toMillis());
                attempts.killStrays();
                try {
                    retry.untilAnswered(() -> api.heartbeat(attempts.held()))
                            .stop()
                            .forEach(attempts::stop);
                } catch (Refusal refusal) {
                    if (refusal.status() != 404) {
                        throw refusal;
                    }
                    // The database was restored to a time before this worker.
                    register(attempts.held());
                }
            }
        } catch (Refusal refusal) {
            denial.add(refusal);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            intakes.shutdownNow();
            intakes.awaitTermination(HAND_BACK.toMillis(), TimeUnit.MILLISECONDS);
            broker.close();
            attempts.close(HAND_BACK);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            heart.shutdownNow();
            folder.close();
        }
    }
}
