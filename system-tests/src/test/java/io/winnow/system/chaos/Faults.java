package io.winnow.system.chaos;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.GetResponse;
import io.winnow.client.disk.Disk;
import io.winnow.model.text.Json;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Relay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;

/** The things that go wrong. Each lasts a set time, which is why this class sleeps. */
final class Faults {
    @FunctionalInterface
    interface Fault {
        void inject() throws Exception;
    }

    private static final Duration PAST_THE_LEASE = Cluster.LEASE.plusSeconds(4);

    private final Cluster cluster;
    private final Ledger ledger;
    private final Random random;
    private final boolean breakSpool;

    Faults(Cluster cluster, Ledger ledger, Random random, boolean breakSpool) {
        this.cluster = cluster;
        this.ledger = ledger;
        this.random = random;
        this.breakSpool = breakSpool;
    }

    /** Those that take a quarter of a minute or more. */
    Map<String, Fault> slow() {
        return new TreeMap<>(Map.of(
                "coordinator killed", this::killCoordinator,
                "both coordinators frozen past the lease", () -> freeze(PAST_THE_LEASE, cluster.coordinators),
                "one coordinator frozen past the lease",
                        () -> freeze(PAST_THE_LEASE, cluster.coordinators[random.nextInt(2)]),
                "worker frozen past the lease", () -> freezeWorker(PAST_THE_LEASE),
                "PostgreSQL down past the lease", () -> restartPostgres("INT", PAST_THE_LEASE),
                "RabbitMQ killed",
                        () -> {
                            cluster.rabbit.kill();
                            cluster.rabbit.start();
                        },
                "broken node joins", this::joinBrokenNode));
    }

    Map<String, Fault> quick() {
        return new TreeMap<>(Map.<String, Fault>ofEntries(
                Map.entry("worker killed", () -> killWorker(System.currentTimeMillis())),
                Map.entry("worker killed with results in its spool", this::killWorkerCutOff),
                Map.entry("worker frozen", () -> freezeWorker(moment())),
                Map.entry("coordinator frozen", () -> freeze(moment(), cluster.coordinators[random.nextInt(2)])),
                Map.entry("PostgreSQL crashed", () -> restartPostgres("QUIT", Duration.ZERO)),
                Map.entry("queue purged", () -> onQueue(Channel::queuePurge)),
                Map.entry("queue deleted", () -> onQueue(Channel::queueDelete)),
                Map.entry("messages doubled", () -> onQueue(Faults::duplicate)),
                Map.entry("garbage published", () -> onQueue(this::publishGarbage)),
                Map.entry("connections cut", this::cut),
                Map.entry("replies lost", () -> during(cluster.apiRelays, Relay.Mode.LOSE_REPLIES)),
                Map.entry(
                        "database or broker replies lost",
                        () -> during(List.of(cluster.serverRelays.get(random.nextInt(2))), Relay.Mode.LOSE_REPLIES)),
                Map.entry("work disk full", this::fillDisk),
                Map.entry(
                        "job longer than consumer_timeout",
                        () -> Files.createDirectories(cluster.folder.resolve("long")))));
    }

    private Duration moment() {
        return Duration.ofMillis(500 + random.nextInt(2000));
    }

    private void killCoordinator() {
        cluster.awaitCoordinators();
        cluster.coordinators[random.nextInt(2)].kill();
    }

    private void killWorker(long since) throws IOException {
        int victim = random.nextInt(Cluster.CRAMPED);
        long now = System.currentTimeMillis();
        cluster.workers[victim].kill();
        ledger.interfered(victim, now, true);
        ledger.interfered(victim, since, false);
        Path spool = cluster.folder.resolve("node" + victim + "/worker-1/spool");
        if (breakSpool) {
            Disk.delete(spool);
        }
    }

    private void killWorkerCutOff() throws Exception {
        long since = System.currentTimeMillis();
        cluster.apiRelays.forEach(relay -> relay.mode(Relay.Mode.DOWN));
        Thread.sleep(3500);
        killWorker(since);
        cluster.apiRelays.forEach(relay -> relay.mode(Relay.Mode.OPEN));
    }

    private static void freeze(Duration time, Child... processes) throws Exception {
        for (Child process : processes) {
            process.signal("STOP");
        }
        Thread.sleep(time.toMillis());
        for (Child process : processes) {
            process.signal("CONT");
        }
    }

    private void freezeWorker(Duration time) throws Exception {
        int victim = random.nextInt(cluster.workers.length);
        long since = System.currentTimeMillis();
        freeze(time, cluster.workers[victim]);
        if (time.compareTo(Cluster.LEASE) > 0) {
            ledger.interfered(victim, since, false);
        }
    }

    private void restartPostgres(String signal, Duration downtime) throws Exception {
        cluster.postgres.stop(signal);
        Thread.sleep(downtime.toMillis());
        cluster.postgres.start();
    }

    private void joinBrokenNode() throws Exception {
        try (Child broken = cluster.startWorker("broken" + cluster.everStarted.size(), 0)) {
            broken.says("serves pool");
            Thread.sleep(8000);
        }
    }

    private void cut() throws IOException {
        for (Relay relay : random.nextBoolean() ? cluster.apiRelays : cluster.serverRelays) {
            relay.cut();
        }
    }

    private void during(List<Relay> relays, Relay.Mode mode) throws InterruptedException {
        relays.forEach(relay -> relay.mode(mode));
        Thread.sleep(moment().toMillis());
        relays.forEach(relay -> relay.mode(Relay.Mode.OPEN));
    }

    private void fillDisk() throws Exception {
        Path ballast = cluster.inside(Cluster.CRAMPED, "ballast");
        long since = System.currentTimeMillis();
        assertThatThrownBy(() -> Files.write(ballast, new byte[9 << 20])).hasMessageContaining("No space left");
        Thread.sleep(3000);
        Files.delete(ballast);
        ledger.interfered(Cluster.CRAMPED, since, false);
    }

    @FunctionalInterface
    private interface QueueAction {
        void apply(Channel channel, String queue) throws IOException;
    }

    private void onQueue(QueueAction action) throws IOException {
        try (Connection connection = cluster.broker()) {
            Channel channel = connection.createChannel();
            String queue = Broker.queue("default", random.nextBoolean() ? "high" : "low");
            Broker.declare(channel, queue);
            action.apply(channel, queue);
        }
    }

    /** The originals are not acked, so they go back to the queue beside their copies. */
    private static void duplicate(Channel channel, String queue) throws IOException {
        List<byte[]> bodies = new ArrayList<>();
        for (GetResponse message = channel.basicGet(queue, false);
                message != null;
                message = channel.basicGet(queue, false)) {
            bodies.add(message.getBody());
        }
        for (byte[] body : bodies) {
            channel.basicPublish("", queue, null, body);
        }
    }

    private void publishGarbage(Channel channel, String queue) throws IOException {
        byte[] noise = new byte[random.nextInt(2000)];
        random.nextBytes(noise);
        channel.basicPublish("", queue, null, noise);
        channel.basicPublish("", queue, null, Json.MAPPER.writeValueAsBytes(new Job(new UUID(1, 1), 1, 1)));
    }
}
