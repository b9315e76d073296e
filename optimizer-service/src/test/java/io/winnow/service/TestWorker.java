package io.winnow.service;

import io.winnow.model.api.WorkerInfo;
import io.winnow.model.text.Json;
import io.winnow.model.text.Secrets;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Registration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A worker that speaks the real protocol, and does only what a test tells it to. */
public final class TestWorker {
    private final TestCoordinator coordinator;
    private final UUID id = UUID.randomUUID();
    private final Set<UUID> held = ConcurrentHashMap.newKeySet();
    private Registration registration;
    private boolean accepting = true;
    private boolean silent;

    TestWorker(
            TestCoordinator coordinator,
            String name,
            String pool,
            Map<String, Integer> slots,
            Set<String> features,
            Integer maxRuns) {
        this.coordinator = coordinator;
        registration = new Registration(
                name, Secrets.generate(), UUID.randomUUID(), pool, slots, Set.of(), null, features, maxRuns);
        request("PUT", "", registration).ok();
    }

    public UUID id() {
        return id;
    }

    /** The latest that it sent. */
    public Registration registration() {
        return registration;
    }

    /** @param route below the worker's own */
    public Response request(String method, String route, Object body) {
        return coordinator.request(method, "/workers/" + id + route, body);
    }

    /** Claims the run's latest job, and fails the test if that is refused. */
    public TestAttempt take(TestRun run) {
        TestAttempt attempt = attempt();
        attempt.claim(run.job()).ok();
        return attempt;
    }

    /** Claims the run's latest job, which may be refused. */
    public Response claim(TestRun run) {
        return attempt().claim(run.job());
    }

    /** One that has not claimed anything yet. */
    public TestAttempt attempt() {
        return new TestAttempt(this, UUID.randomUUID());
    }

    void hold(TestAttempt attempt) {
        held.add(attempt.id());
    }

    /** Leaves the attempt out of its heartbeats from now on. */
    public void forget(TestAttempt attempt) {
        held.remove(attempt.id());
    }

    /** Also ends a silence. */
    public Heartbeat.Reply heartbeat() {
        silent = false;
        return request("POST", "/heartbeat", new Heartbeat(held, accepting)).as(Heartbeat.Reply.class);
    }

    /** Sends no heartbeat while time passes, as when it is dead or cut off. */
    public void fallSilent() {
        silent = true;
    }

    boolean silent() {
        return silent;
    }

    /** Says that it takes no more jobs. */
    public void drain() {
        accepting = false;
        heartbeat();
    }

    /** @param spooled the attempts that it still knows afterwards */
    public void restart(TestAttempt... spooled) {
        held.clear();
        Stream.of(spooled).forEach(this::hold);
        accepting = true;
        silent = false;
        registration = new Registration(
                registration.name(),
                registration.key(),
                UUID.randomUUID(),
                registration.pool(),
                registration.slots(),
                held,
                null,
                registration.features(),
                registration.maxRuns());
        request("PUT", "", registration).ok();
    }

    /** Fails so many runs for want of a program, in a study of their own, which is then cancelled. */
    public void failFarmRuns(int count) {
        TestStudy study = coordinator.study();
        for (int i = 0; i < count; i++) {
            take(study.queue()).failFarm();
        }
        study.request("POST", "/cancel", null).ok();
    }

    /** As the API lists it. */
    public WorkerInfo info() {
        return coordinator
                .request("GET", "/workers", null)
                .as(JsonNode.class)
                .get("items")
                .valueStream()
                .map(item -> Json.MAPPER.treeToValue(item, WorkerInfo.class))
                .filter(info -> info.id().equals(id))
                .findAny()
                .orElseThrow();
    }
}
