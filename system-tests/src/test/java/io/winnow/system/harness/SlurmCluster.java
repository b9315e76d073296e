package io.winnow.system.harness;

import static org.awaitility.Awaitility.await;

import io.winnow.model.work.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A private Slurm of one node from the machine's own packages, on loopback. */
public final class SlurmCluster implements BatchCluster {
    private static final String SETTINGS = """
            ClusterName=test
            SlurmctldHost=%1$s(127.0.0.1)
            SlurmctldPort=%3$d
            SlurmdPort=%4$d
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=root
            AuthInfo=socket=%2$s/munge.socket
            StateSaveLocation=%2$s/state
            SlurmdSpoolDir=%2$s/spool
            SlurmctldPidFile=%2$s/slurmctld.pid
            SlurmdPidFile=%2$s/slurmd.pid
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            MpiDefault=none
            ReturnToService=0
            KillWait=20
            SlurmdParameters=config_overrides
            GresTypes=gpu
            PreemptType=preempt/partition_prio
            PreemptMode=CANCEL
            NodeName=%1$s NodeAddr=127.0.0.1 CPUs=16 RealMemory=4000 Gres=gpu:2
            PartitionName=short Nodes=ALL Default=YES State=UP
            PartitionName=cfd Nodes=ALL State=UP
            PartitionName=hour Nodes=ALL State=UP MaxTime=60
            PartitionName=spot Nodes=ALL State=UP GraceTime=600
            PartitionName=urgent Nodes=ALL State=UP PriorityTier=2
            """;

    private final Path folder;
    private final String node;
    private Child controller;
    private final Deque<Child> daemons = new ArrayDeque<>();

    public SlurmCluster(Path folder) throws IOException, InterruptedException {
        Child.require(
                Child.root()
                        && Stream.of("slurmctld", "slurmd", "munged")
                                .allMatch(name -> Files.exists(Path.of("/usr/sbin", name))),
                "root, and Debian's slurmctld, slurmd, slurm-client and munge packages");
        this.folder = Files.createDirectories(folder);
        node = run("hostname", "-s").strip();
        Files.writeString(
                folder.resolve("slurm.conf"), SETTINGS.formatted(node, folder, Child.freePort(), Child.freePort()));
        // Slurm asks no more of a GPU than that it has a device.
        Files.writeString(folder.resolve("gres.conf"), "Name=gpu File=/dev/null\nName=gpu File=/dev/zero\n");
        run("/usr/sbin/mungekey", "-c", "-k", "munge.key");
        start(
                "/usr/sbin/munged",
                "-F",
                "--force",
                "--key-file=munge.key",
                "--socket=" + folder.resolve("munge.socket"),
                "--pid-file=munge.pid",
                "--seed-file=munge.seed");
        await().until(() -> Files.exists(folder.resolve("munge.socket")));
        startController();
        start("/usr/sbin/slurmd", "-D");
        await().atMost(Child.PATIENCE)
                .until(() -> run("sinfo", "-h", "-o", "%t").contains("idle"));
    }

    public void startController() throws IOException {
        start("/usr/sbin/slurmctld", "-D");
        controller = daemons.peek();
    }

    public void stopController() {
        controller.close();
    }

    private void start(String... line) throws IOException {
        daemons.push(new Child(folder, environment(), List.of(line)));
    }

    @Override
    public Map<String, String> environment() {
        return Map.of("SLURM_CONF", folder.resolve("slurm.conf").toString());
    }

    public String node() {
        return node;
    }

    public String run(String... line) throws IOException, InterruptedException {
        return new Child(folder, environment(), List.of(line)).ends(0).out();
    }

    /** One line of squeue for each job in these states. */
    public List<String> jobs(String states, String format) throws IOException, InterruptedException {
        return run("squeue", "-h", "--states=" + states, "--format=" + format)
                .lines()
                .toList();
    }

    @Override
    public List<Job> jobs() throws IOException, InterruptedException {
        return jobs("all", "%i %T %j").stream()
                .map(line -> line.split(" ", 3))
                .map(job -> new Job(
                        job[0],
                        job[2],
                        switch (job[1]) {
                            case "PENDING" -> State.QUEUED;
                            case "COMPLETED" -> State.COMPLETED;
                            case "CANCELLED" -> State.CANCELLED;
                            case "FAILED", "TIMEOUT", "NODE_FAIL" -> State.FAILED;
                            default -> State.RUNNING;
                        }))
                .toList();
    }

    @Override
    public String request(String id) throws IOException, InterruptedException {
        return run("squeue", "-h", "--jobs=" + id, "--format=%P %C %l %m %k").strip();
    }

    @Override
    public void cancel(String id) throws IOException, InterruptedException {
        run("scancel", id);
    }

    @Override
    public void startsJobs(boolean starts) throws IOException, InterruptedException {
        run("scontrol", "update", "PartitionName=cfd", starts ? "State=UP" : "State=DOWN");
    }

    @Override
    public void close() throws IOException {
        try {
            run("scancel", "--user=root");
            await().atMost(Child.PATIENCE).until(() -> jobs("R,CG", "%i").isEmpty());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            daemons.forEach(Child::close);
        }
    }
}
