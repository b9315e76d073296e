package io.winnow.system.harness;

import static org.awaitility.Awaitility.await;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.GetResponse;
import io.winnow.client.http.ApiClient;
import io.winnow.model.text.Json;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Registration;
import io.winnow.model.work.Report;
import io.winnow.model.work.Terms;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** A worker whose every step the test takes by hand. */
public final class HandWorker implements AutoCloseable {
    private final ApiClient client;
    private final String self = "/workers/" + UUID.randomUUID();
    private final String pool;
    private final Connection connection;
    private final Channel channel;

    public HandWorker(Api api, String pool) throws IOException, InterruptedException {
        this.client = api.client();
        this.pool = pool;
        connection = Broker.connect(Broker.address(register(Set.of()).broker()), "test");
        channel = connection.createChannel();
    }

    public String route() {
        return "/api/v1" + self;
    }

    public Channel channel() {
        return channel;
    }

    public Terms register(Set<UUID> held) throws IOException, InterruptedException {
        return client.call(
                "PUT",
                self,
                new Registration("by hand", self, UUID.randomUUID(), pool, Map.of("low", 9, "high", 9), held, null),
                Terms.class);
    }

    public Job next(String fidelity) throws IOException {
        String queue = Broker.queue(pool, fidelity);
        Broker.declare(channel, queue);
        GetResponse message = await().atMost(Child.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> channel.basicGet(queue, true), Objects::nonNull);
        return Json.MAPPER.readValue(message.getBody(), Job.class);
    }

    public Assignment claim(UUID attempt, Job job) throws IOException, InterruptedException {
        return client.call("PUT", self + "/attempts/" + attempt, job, Assignment.class);
    }

    public UUID claim(Job job) throws IOException, InterruptedException {
        UUID attempt = UUID.randomUUID();
        claim(attempt, job);
        return attempt;
    }

    public Set<UUID> heartbeat(UUID... attempts) throws IOException, InterruptedException {
        return client.call("POST", self + "/heartbeat", new Heartbeat(Set.of(attempts), true), Heartbeat.Reply.class)
                .stop();
    }

    public void succeed(UUID attempt, double y) throws IOException, InterruptedException {
        report(attempt, new Report(Outcome.SUCCEEDED, Map.of("y", y), null, "", ""));
    }

    public void fail(UUID attempt, Outcome outcome) throws IOException, InterruptedException {
        report(attempt, new Report(outcome, Map.of(), "by hand", "", ""));
    }

    private void report(UUID attempt, Report report) throws IOException, InterruptedException {
        client.call("PUT", self + "/attempts/" + attempt + "/report", report, JsonNode.class);
    }

    @Override
    public void close() {
        connection.abort();
    }
}
