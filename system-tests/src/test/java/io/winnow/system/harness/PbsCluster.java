package io.winnow.system.harness;

import io.winnow.model.text.Json;
import io.winnow.model.work.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A real OpenPBS on this machine, which was started for the tests and for nothing else. CONTRIBUTING.md says how. */
public final class PbsCluster implements BatchCluster.Limited {
    private final Path folder;
    private final String programs;

    public PbsCluster(Path folder, String programs) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.programs = programs;
    }

    private String run(String... words) throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of(words));
        line.set(0, programs + "/" + words[0]);
        return new Child(folder, environment(), line).ends(0).out();
    }

    @Override
    public Map<String, String> environment() {
        return Map.of("PATH", programs + ":" + System.getenv("PATH"));
    }

    @Override
    public List<Job> jobs() throws IOException, InterruptedException {
        return Json.MAPPER.readTree(run("qstat", "-x", "-f", "-F", "json")).path("Jobs").properties().stream()
                .map(job -> new Job(job.getKey(), job.getValue().get("Job_Name").asString(), state(job.getValue())))
                .toList();
    }

    private static State state(JsonNode job) {
        return switch (job.get("job_state").asString()) {
            case "Q", "H" -> State.QUEUED;
            case "F" -> {
                if (job.path("substate").asInt(0) == 91) {
                    yield State.CANCELLED;
                }
                yield job.path("Exit_status").asInt(1) == 0 ? State.COMPLETED : State.FAILED;
            }
            default -> State.RUNNING;
        };
    }

    @Override
    public String request(String id) throws IOException, InterruptedException {
        return run("qstat", "-f", "-w", id);
    }

    @Override
    public void cancel(String id) throws IOException, InterruptedException {
        run("qdel", id);
    }

    @Override
    public void startsJobs(boolean starts) throws IOException, InterruptedException {
        run("qmgr", "-c", "set queue cfd started = " + starts);
        run("qmgr", "-c", "set server scheduling = true");
    }

    @Override
    public void allowsOnlyOneJob(boolean limited) throws IOException, InterruptedException {
        run("qmgr", "-c", limited ? "set server max_queued = \"[u:PBS_GENERIC=1]\"" : "unset server max_queued");
    }

    @Override
    public void close() {
        // It is for whoever started it to stop it.
    }
}
