package io.winnow.service;

import static org.awaitility.Awaitility.await;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.text.Json;
import io.winnow.model.text.Secrets;
import io.winnow.model.work.Job;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.postgres.EmbeddedPostgres;
import io.winnow.postgres.UnsupportedMachineException;
import io.winnow.service.dispatch.ManualDispatcher;
import io.winnow.service.planning.ManualPlanner;
import io.winnow.service.runtime.Database;
import io.winnow.service.runtime.Listener;
import io.winnow.service.runtime.Settings;
import io.winnow.service.runtime.Webhook;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Assumptions;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The whole service on a real PostgreSQL, driven through its API, in which nothing happens until a test makes it. Time
 * stands until {@link #pass}, a study is planned at {@link TestStudy#plan}, and jobs go from the outbox to the test with
 * no broker. A test class needs one field:
 *
 * <pre>private final TestCoordinator coordinator = TestCoordinator.fresh();</pre>
 *
 * All tests share one server and one Spring context, and so must run one after another.
 */
public final class TestCoordinator {
    public static final Duration LEASE = Duration.ofSeconds(60);
    public static final Duration HEARTBEAT = Duration.ofSeconds(5);
    public static final Duration STALL_AFTER = Duration.ofMinutes(2);
    public static final int RETRIES = Settings.DEFAULT_RETRIES;

    private static final String ADMIN_TOKEN = Secrets.generate();
    private static final ManualTime TIME = new ManualTime();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static CompletableFuture<ConfigurableApplicationContext> shared;
    private static TestReceiver receiver;

    private final ApplicationContext context;
    private final List<TestWorker> workers = new ArrayList<>();
    private final List<Job> published = new ArrayList<>();

    private TestCoordinator(ApplicationContext context) {
        this.context = context;
    }

    /** With no study and no worker, and as if it had just been started. */
    public static synchronized TestCoordinator fresh() {
        if (shared == null) {
            try {
                shared = CompletableFuture.completedFuture(start());
            } catch (UnsupportedMachineException e) {
                Assumptions.assumeTrue("true".equals(System.getenv("CI")), e.getMessage());
                shared = CompletableFuture.failedFuture(e);
            } catch (IOException | RuntimeException e) {
                shared = CompletableFuture.failedFuture(e);
            }
        }
        TestCoordinator coordinator = new TestCoordinator(shared.join());
        coordinator
                .sql()
                .sql(
                        "delete from study; delete from activity; delete from notice; delete from standing; delete from worker")
                .update();
        receiver.reset();
        coordinator.freeze(Duration.ofDays(1));
        return coordinator;
    }

    private static ConfigurableApplicationContext start() throws IOException {
        Path folder = Files.createTempDirectory("winnow-service-test");
        List<AutoCloseable> opened = new ArrayList<>(List.of(() -> Disk.delete(folder)));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> close(opened)));
        EmbeddedPostgres postgres = new EmbeddedPostgres(folder.resolve("postgres"));
        opened.add(0, postgres);
        receiver = new TestReceiver();
        opened.add(0, receiver);

        String unusedBroker = "amqp://" + Listener.LOOPBACK;
        SpringApplication application = Coordinator.application(new Settings(
                folder,
                new Listener(Listener.LOOPBACK, 0, null),
                new Database(
                        postgres.jdbcUrl() + "?options=-c%20synchronous_commit=off",
                        postgres.user(),
                        postgres.password()),
                unusedBroker,
                unusedBroker,
                Map.of(Role.ADMIN, ADMIN_TOKEN),
                LEASE,
                RETRIES,
                new Webhook(receiver.url(), STALL_AFTER)));
        application.addInitializers(context -> {
            context.getBeanFactory().registerSingleton("taskScheduler", TIME);
            context.addBeanFactoryPostProcessor(beans -> List.of("databaseClock", "dispatcher", "planningQueue")
                    .forEach(((BeanDefinitionRegistry) beans)::removeBeanDefinition));
        });
        ConfigurableApplicationContext context = application.run();
        opened.add(0, context);
        return context;
    }

    private static void close(List<AutoCloseable> opened) {
        for (AutoCloseable resource : opened) {
            try {
                resource.close();
            } catch (Exception e) {
                System.err.println("Cannot clean up after the tests: " + e);
            }
        }
    }

    /** A study of {@code x} and {@code y} with the fidelities {@code low} and {@code high}, which is not yet planned. */
    public TestStudy study() {
        return study("{}");
    }

    /** @param keys YAML whose top-level keys replace those of {@link #study()} */
    public TestStudy study(String keys) {
        return new TestStudy(this, keys);
    }

    /** A worker in the default pool with four {@code high} slots. It has had no run yet. */
    public TestWorker worker() {
        return worker("default", Map.of("high", 4));
    }

    public TestWorker worker(String pool, Map<String, Integer> slots) {
        return worker(pool, slots, WorkerFeatures.ALL, null);
    }

    /** @param maxRuns null if its fidelities share no slots */
    public TestWorker worker(String pool, Map<String, Integer> slots, Set<String> features, Integer maxRuns) {
        TestWorker worker = new TestWorker(this, "worker-" + (workers.size() + 1), pool, slots, features, maxRuns);
        workers.add(worker);
        return worker;
    }

    /** A worker that has had a success, in a study of its own. */
    public TestWorker provenWorker() {
        TestWorker worker = worker();
        worker.take(study().queue()).succeed();
        return worker;
    }

    public TestReceiver webhook() {
        return receiver;
    }

    public Instant now() {
        return TIME.instant();
    }

    /** Lets time pass, a heartbeat at a time. At each step the workers that are not silent speak, and the sweeps run. */
    public void pass(Duration time) {
        for (Duration left = time; left.compareTo(Duration.ZERO) > 0; left = left.minus(HEARTBEAT)) {
            TIME.advance(left.compareTo(HEARTBEAT) < 0 ? left : HEARTBEAT);
            workers.stream().filter(worker -> !worker.silent()).forEach(TestWorker::heartbeat);
            TIME.sweep();
        }
    }

    /** Lets time pass in which the coordinator hears and does nothing, as when it is paused or its database is away. */
    public void freeze(Duration time) {
        TIME.advance(time);
    }

    /** Empties the outbox, and returns all the jobs that have been published in this test, oldest first. */
    public List<Job> publish() {
        published.addAll(new ManualDispatcher(context).publish());
        return List.copyOf(published);
    }

    void plan(UUID study) {
        new ManualPlanner(context).plan(study);
    }

    /**
     * A request with an admin's token.
     *
     * @param route below {@code /api/v1}
     * @param body null for none; a string is sent as it is, and anything else as JSON
     */
    public Response request(String method, String route, Object body) {
        return request(ADMIN_TOKEN, method, route, body);
    }

    /** @param path from the root, such as {@code /session} */
    public URI uri(String path) {
        String port = context.getEnvironment().getRequiredProperty("local.server.port");
        return URI.create("http://" + Listener.LOOPBACK + ":" + port + path);
    }

    /** The header with an admin's token, for a {@link RawReply}. */
    public String authorization() {
        return "Authorization: Bearer " + ADMIN_TOKEN;
    }

    /** Makes a token, and returns its secret. */
    public String token(Grant grant) {
        return request("POST", "/tokens", grant).as(TokenInfo.class).token();
    }

    public Response request(String token, String method, String route, Object body) {
        String text = body == null ? "" : body instanceof String given ? given : Json.MAPPER.writeValueAsString(body);
        HttpResponse<String> response = HTTP.sendAsync(
                        HttpRequest.newBuilder(uri("/api/v1" + route))
                                .header("Authorization", "Bearer " + token)
                                .header("Content-Type", "application/json")
                                .method(method, HttpRequest.BodyPublishers.ofString(text))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        return new Response(response.statusCode(), response.body());
    }

    /** Holds the run's lock until all these requests wait for it in the database, and then lets them go at once. */
    public List<Response> race(TestRun run, List<Supplier<Response>> requests) {
        List<CompletableFuture<Response>> racing = new ArrayList<>();
        bean(TransactionTemplate.class).executeWithoutResult(status -> {
            sql().sql("select id from evaluation where study_id = ? and number = ? for update")
                    .params(run.study().id(), run.number())
                    .query()
                    .singleRow();
            requests.forEach(
                    request -> racing.add(CompletableFuture.supplyAsync(request, task -> new Thread(task).start())));
            await().pollInterval(Duration.ofMillis(2))
                    .until(() -> sql().sql("select count(*) from pg_locks where not granted")
                                    .query(Integer.class)
                                    .single()
                            == requests.size());
        });
        return racing.stream().map(CompletableFuture::join).toList();
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public JdbcClient sql() {
        return bean(JdbcClient.class);
    }
}
