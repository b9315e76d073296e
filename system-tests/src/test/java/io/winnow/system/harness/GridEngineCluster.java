package io.winnow.system.harness;

import io.winnow.model.work.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A private cell of Debian's Grid Engine. Its daemons listen on every address, so they get a network namespace of their own,
 * which its commands enter.
 */
public final class GridEngineCluster implements BatchCluster.Limited {
    private static final String PROGRAMS = "/usr/lib/gridengine/";
    private static final Path SHARED = Path.of("/usr/share/gridengine");
    private static final Pattern LISTED =
            Pattern.compile("(?s)<JB_job_number>(\\d+)<.*?<JB_name>(.*?)<.*?<state>(\\w+)<");

    private final Path folder;
    private final Deque<Child> daemons = new ArrayDeque<>();

    public GridEngineCluster(Path folder) throws IOException, InterruptedException {
        Child.require(
                Child.root()
                        && Child.onPath("ip")
                        && Stream.of("sge_qmaster", "sge_execd", "qsub")
                                .allMatch(name -> Files.exists(Path.of(PROGRAMS, name))),
                "root, and Debian's gridengine-master, gridengine-exec, gridengine-client and iproute2 packages");
        this.folder = folder;
        for (String part : List.of("default/common", "bin", "spool", "qmaster/job_scripts", "execd")) {
            Files.createDirectories(folder.resolve(part));
        }
        boolean started = false;
        try {
            enterNamespace();
            makeCell();
            start("sge_qmaster");
            Child.patiently().until(() -> command("qconf", "-sm").exit() == 0);
            configure();
            start("sge_execd");
            Child.patiently().until(() -> !run("qstat", "-f").contains("-NA-"));
            started = true;
        } finally {
            if (!started) {
                daemons.forEach(Child::close);
            }
        }
    }

    private void enterNamespace() throws IOException {
        String script = "ip link set lo up; hostname localhost; echo ready; exec sleep infinity";
        Child holder = new Child(folder, Map.of(), List.of("unshare", "--net", "--uts", "sh", "-ec", script));
        daemons.push(holder);
        holder.says("ready");
        for (String name : List.of(
                "qsub",
                "qstat",
                "qdel",
                "qalter",
                "qacct",
                "qconf",
                "qmod",
                "qhost",
                "spoolinit",
                "spooldefaults",
                "sge_qmaster",
                "sge_execd")) {
            Child.script(
                    folder.resolve("bin").resolve(name),
                    "exec nsenter --target %d --net --uts %s \"$@\"".formatted(holder.pid(), PROGRAMS + name));
        }
    }

    private void makeCell() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("default/common/act_qmaster"), "localhost\n");
        write("default/common/bootstrap", Files.readString(SHARED.resolve("default-bootstrap")), """
                admin_user none
                spooling_params %1$s/spool
                binary_path %2$s
                qmaster_spool_dir %1$s/qmaster
                """.formatted(
                        folder, PROGRAMS));
        run("spoolinit", "berkeleydb", "libspoolb", folder + "/spool", "init");
        run(
                "spooldefaults",
                "configuration",
                write("global", Files.readString(SHARED.resolve("default-configuration")), """
                execd_spool_dir %s/execd
                mailer /bin/true
                administrator_mail none
                min_uid 0
                min_gid 0
                load_report_time 00:00:02
                reporting_params accounting=true reporting=false flush_time=00:00:01 joblog=false sharelog=00:00:00
                """.formatted(folder)));
        run("spooldefaults", "complexes", SHARED + "/util/resources/centry");
        run("spooldefaults", "usersets", SHARED + "/util/resources/usersets");
        run("spooldefaults", "managers", "root");
    }

    private void configure() throws IOException, InterruptedException {
        run("qconf", "-as", "localhost");
        run("qconf", "-Msconf", write("scheduler", run("qconf", "-ssconf"), """
                schedule_interval 0:0:1
                job_load_adjustments NONE
                """));
        run("qconf", "-Mc", write("complexes", run("qconf", "-sc") + "ram ram MEMORY <= YES YES 0 0\n", ""));
        run("qconf", "-Ap", SHARED + "/util/resources/pe/smp");
        String template = run("qconf", "-sq");
        // A job that names no queue may go to either. The second is for the tests that name it.
        for (String queue : List.of("short", "cfd")) {
            run("qconf", "-Aq", write(queue, template, """
                    qname %s
                    hostlist localhost
                    slots 16
                    pe_list smp
                    load_thresholds NONE
                    complex_values ram=4G
                    rerun TRUE
                    """.formatted(queue)));
        }
    }

    /** Writes a table of settings with some lines replaced, and returns its path. */
    private String write(String name, String table, String changes) throws IOException {
        String text = table;
        for (String line : changes.lines().toList()) {
            text = text.replaceFirst("(?m)^" + line.split(" ", 2)[0] + "\\s.*", Matcher.quoteReplacement(line));
        }
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private void start(String daemon) throws IOException {
        Map<String, String> environment = new HashMap<>(environment());
        environment.put("SGE_ND", "1");
        daemons.push(new Child(folder, environment, List.of(folder + "/bin/" + daemon)));
    }

    private Child command(String... words) throws IOException {
        List<String> line = new ArrayList<>(List.of(words));
        line.set(0, folder + "/bin/" + words[0]);
        return new Child(folder, environment(), line);
    }

    public String run(String... words) throws IOException, InterruptedException {
        return command(words).ends(0).out();
    }

    @Override
    public Map<String, String> environment() {
        return Map.of(
                "SGE_ROOT", folder.toString(),
                "SGE_CELL", "default",
                "SGE_QMASTER_PORT", "6444",
                "SGE_EXECD_PORT", "6445",
                "PATH", folder + "/bin:" + System.getenv("PATH"));
    }

    @Override
    public List<Job> jobs() throws IOException, InterruptedException {
        Map<String, Job> jobs = new LinkedHashMap<>();
        String listed = run("qstat", "-xml");
        Path accounts = folder.resolve("default/common/accounting");
        // See accounting(5) for the fields.
        for (String line : Files.exists(accounts) ? Files.readAllLines(accounts) : List.<String>of()) {
            String[] fields = line.split(":", -1);
            if (!line.startsWith("#") && fields.length > 13) {
                State state = switch (fields[12]) {
                    case "0" -> State.COMPLETED;
                    case "137" -> State.CANCELLED;
                    default -> State.FAILED;
                };
                jobs.put(fields[5], new Job(fields[5], fields[4], state));
            }
        }
        LISTED.matcher(listed)
                .results()
                .forEach(job -> jobs.put(
                        job.group(1),
                        new Job(
                                job.group(1),
                                job.group(2),
                                job.group(3).contains("q") ? State.QUEUED : State.RUNNING)));
        return List.copyOf(jobs.values());
    }

    @Override
    public String request(String id) throws IOException, InterruptedException {
        return run("qstat", "-j", id).replaceAll(" +", " ");
    }

    @Override
    public void cancel(String id) throws IOException, InterruptedException {
        run("qdel", id);
    }

    @Override
    public void startsJobs(boolean starts) throws IOException, InterruptedException {
        run("qmod", starts ? "-e" : "-d", "cfd");
    }

    @Override
    public void allowsOnlyOneJob(boolean limited) throws IOException, InterruptedException {
        run(
                "qconf",
                "-Mconf",
                write("global", Files.readString(folder.resolve("global")), "max_u_jobs " + (limited ? 1 : 0)));
    }

    @Override
    public void close() throws IOException {
        try {
            command("qdel", "-u", "root").exit();
            Child.patiently().until(() -> run("qstat").isBlank());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            // The qmaster takes ten seconds to end in good order, and nothing of the cell is kept.
            daemons.forEach(Child::kill);
            daemons.forEach(Child::close);
        }
    }
}
