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

/** The commands of PBS and LSF, as stand_in.py plays them. */
public final class StandInCluster implements BatchCluster.Limited {
    private static final Path SCRIPT = Child.ROOT.resolve("system-tests/src/test/resources/schedulers/stand_in.py");

    private final Path folder;
    private final Path jobs;

    public StandInCluster(Path folder) throws IOException {
        Child.require(
                Child.linux() && Files.exists(Path.of("/usr/bin/python3")),
                "Linux, with Python 3.9 or later as /usr/bin/python3");
        this.folder = folder;
        jobs = Files.createDirectories(folder.resolve("jobs"));
        for (String name : List.of("qsub", "qselect", "qstat", "qdel", "bsub", "bjobs", "bkill")) {
            Child.script(
                    folder.resolve("bin").resolve(name),
                    "exec /usr/bin/python3 -I -S '%s' '%s' %s \"$@\"".formatted(SCRIPT, jobs, name));
        }
    }

    @Override
    public Map<String, String> environment() {
        return Map.of("PATH", folder + "/bin:" + System.getenv("PATH"));
    }

    private Path of(String id) {
        return jobs.resolve(id.replace(".server", ""));
    }

    private JsonNode job(String id) throws IOException {
        return Json.MAPPER.readTree(Files.readString(of(id).resolve("job")));
    }

    @Override
    public List<Job> jobs() throws IOException {
        List<Job> all = new ArrayList<>();
        for (int number = 1; Files.exists(of(Integer.toString(number)).resolve("job")); number++) {
            JsonNode job = job(Integer.toString(number));
            all.add(new Job(
                    job.get("id").asString(),
                    job.get("name").asString(),
                    State.valueOf(job.get("state").asString())));
        }
        return all;
    }

    @Override
    public String request(String id) throws IOException {
        return "queue = " + job(id).get("queue").asString() + "\n"
                + job(id).get("request").asString();
    }

    @Override
    public void cancel(String id) throws IOException {
        set(of(id).resolve("cancel"), true);
    }

    @Override
    public void startsJobs(boolean starts) throws IOException {
        set(jobs.resolve("stopped"), !starts);
    }

    @Override
    public void allowsOnlyOneJob(boolean limited) throws IOException {
        set(jobs.resolve("limited"), limited);
    }

    private static void set(Path file, boolean present) throws IOException {
        if (present) {
            Files.writeString(file, "");
        } else {
            Files.deleteIfExists(file);
        }
    }

    @Override
    public void close() throws IOException {
        for (Job job : jobs()) {
            cancel(job.id());
        }
    }
}
