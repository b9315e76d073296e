package io.winnow.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.http.ApiClient;
import io.winnow.client.http.BrokenUpload;
import io.winnow.client.http.Refusal;
import io.winnow.model.api.StudyFile;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Job;
import io.winnow.model.work.LogTail;
import io.winnow.model.work.Registration;
import io.winnow.model.work.Report;
import io.winnow.model.work.Terms;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The coordinator's routes for one worker. Every call may be repeated. */
final class WorkerApi {
    static final int TOO_LONG = 412;

    private final ApiClient client;
    private final String self;

    WorkerApi(ApiClient client, UUID worker) {
        this.client = client;
        this.self = "/workers/" + worker;
    }

    Terms register(Registration registration) throws IOException, InterruptedException {
        return client.call("PUT", self, registration, Terms.class);
    }

    Terms terms() throws IOException, InterruptedException {
        return client.get(self + "/terms", Terms.class);
    }

    /**
     * Empty if the job is stale or taken.
     *
     * @param timeLeft if given, a run that may take longer gets a {@link Refusal} with {@link #TOO_LONG}
     */
    Optional<Assignment> claim(UUID attempt, Job job, @Nullable Duration timeLeft)
            throws IOException, InterruptedException {
        String query = timeLeft == null ? "" : "?seconds=" + Math.max(0, timeLeft.toSeconds());
        try {
            return Optional.of(client.call("PUT", self + "/attempts/" + attempt + query, job, Assignment.class));
        } catch (Refusal refusal) {
            if (refusal.status() == 409) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    Heartbeat.Reply heartbeat(Heartbeat heartbeat, Duration limit) throws IOException, InterruptedException {
        return client.call("POST", self + "/heartbeat", heartbeat, Heartbeat.Reply.class, limit);
    }

    void report(UUID attempt, Report report) throws IOException, InterruptedException {
        client.call("PUT", self + "/attempts/" + attempt + "/report", report, JsonNode.class);
    }

    void download(UUID attempt, StudyFile file, Path target) throws IOException, InterruptedException {
        client.download(self + "/attempts/" + attempt + "/files/" + file.sha256(), target);
    }

    void log(UUID attempt, LogTail tail) throws IOException, InterruptedException {
        client.call("PUT", self + "/attempts/" + attempt + "/log", tail, JsonNode.class);
    }

    /** @throws BrokenUpload only if the coordinator would have taken the file */
    void keep(UUID attempt, String path, Path file) throws IOException, InterruptedException {
        String route = self + "/attempts/" + attempt + "/kept?path=";
        try {
            client.put(route + URLEncoder.encode(path, UTF_8), file);
        } catch (BrokenUpload e) {
            requireWelcome(route);
            throw e;
        }
    }

    /**
     * An answer that comes before a large body has been read is lost with the connection. So this asks again with no file
     * and no path. A coordinator that is away, busy or unwilling says so, and any other finds fault with the path.
     */
    private void requireWelcome(String route) throws IOException, InterruptedException {
        try {
            client.call("PUT", route, Map.of(), JsonNode.class);
        } catch (Refusal refusal) {
            if (refusal.status() != 400) {
                throw refusal;
            }
        }
    }
}
