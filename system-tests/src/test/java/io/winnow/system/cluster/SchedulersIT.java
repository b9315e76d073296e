package io.winnow.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.system.cluster.SchedulerContract.Dialect;
import io.winnow.system.harness.BatchCluster;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.GridEngineCluster;
import io.winnow.system.harness.PbsCluster;
import io.winnow.system.harness.Served;
import io.winnow.system.harness.SlurmCluster;
import io.winnow.system.harness.StandInCluster;
import io.winnow.system.harness.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Holds every scheduler to one contract. They run side by side, since they mostly wait. */
class SchedulersIT {
    @TempDir
    static Path data;

    @AutoClose
    static Served served;

    /** The shared coordinator's lease is too short for so many workers that start at once. */
    @BeforeAll
    static void serve() throws Exception {
        served = Served.start(data.resolve("data"), Map.of(), "--port", 0, "--lease", "15s", "--retries", 1);
    }

    private static Dialect slurm(String flags) {
        return new Dialect(
                flags + " --submit-option '--comment=a b'",
                List.of("SLURM_JOB_ID", "SLURM_MEM_PER_CPU", "SLURM_STEP_ID"),
                List.of("cfd 2 1:30:00 10M a b"),
                "ended as CANCELLED",
                "invalid partition specified: missing",
                "{partition: hour, time: 2h}",
                "PartitionTimeLimit");
    }

    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class Slurm extends SchedulerContract<SlurmCluster> {
        Slurm() {
            super(slurm("slurm"));
        }

        @Override
        SlurmCluster start(Path folder) throws Exception {
            return new SlurmCluster(folder);
        }
    }

    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class SiteProgram extends SchedulerContract<SlurmCluster> {
        SiteProgram() {
            super(slurm("'" + Child.ROOT + "/deploy/site-scheduler.sh'"));
        }

        @Override
        SlurmCluster start(Path folder) throws Exception {
            return new SlurmCluster(folder);
        }
    }

    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class GridEngine extends SchedulerContract.WithLimits<GridEngineCluster> {
        GridEngine() {
            super(new Dialect(
                    "sge --parallel-env smp --memory-resource ram/slot --submit-option '-A aero'",
                    List.of("SGE_JOB_SPOOL_DIR", "JOB_ID", "PE_HOSTFILE"),
                    List.of("hard_queue_list: cfd", "smp range: 2", "h_rt=5400", "ram=5M", "account: aero"),
                    "exit_status 137",
                    "unknown queue \"missing\"",
                    "{tasks: 999}",
                    "no suitable queues"));
        }

        @Override
        GridEngineCluster start(Path folder) throws Exception {
            return new GridEngineCluster(folder);
        }

        @InTurn
        void aTimeLimitIsTheDesignsFailure() throws Exception {
            theSchedulerEndsAJobAtItsTimeAndTheDesignHasFailed();
        }

        @InTurn
        void aJobInErrorIsTheFarmsFailureAndIsDeleted() throws Exception {
            Path prolog = Child.script(home.resolve("prolog"), "exit 100");
            cluster.run("qconf", "-mattr", "queue", "prolog", prolog.toString(), "cfd");
            try {
                UUID id = submit(1, new Study("true").high("resources: {partition: cfd}"));

                assertThat(firstFailure(id)).contains("cannot start", "Eqw", "prolog");
                api.ended(id);
                assertThat(outcomes(id, 1)).containsOnly("farm-failed");
            } finally {
                cluster.run("qconf", "-mattr", "queue", "prolog", "NONE", "cfd");
            }
        }
    }

    /** On a stand-in, unless -Dpbs.bin names the commands of a real one. */
    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class Pbs extends SchedulerContract.WithLimits<BatchCluster.Limited> {
        Pbs() {
            super(new Dialect(
                    "pbs --submit-option '-A aero'",
                    List.of("PBS_JOBID", "PBS_ARRAY_INDEX"),
                    List.of(
                            "queue = cfd",
                            "select = 1:ncpus=2:mpiprocs=2:ompthreads=1:mem=10mb",
                            "walltime = 01:30:00"),
                    "ended as F, Exit_status",
                    "Unknown queue",
                    "{tasks: 999}",
                    "Can Never Run"));
        }

        @Override
        BatchCluster.Limited start(Path folder) throws Exception {
            String real = System.getProperty("pbs.bin");
            return real == null ? new StandInCluster(folder) : new PbsCluster(folder, real);
        }

        @InTurn
        void aTimeLimitIsTheDesignsFailure() throws Exception {
            theSchedulerEndsAJobAtItsTimeAndTheDesignHasFailed();
        }
    }

    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class LsfStandIn extends SchedulerContract.WithLimits<StandInCluster> {
        LsfStandIn() {
            super(new Dialect(
                    "lsf --submit-option '-P aero'",
                    List.of("LSB_JOBID", "LSB_MCPU_HOSTS"),
                    List.of("-P aero -q cfd -W 90 -n 2", "rusage[mem=10MB/host]"),
                    "ended as EXIT (TERM_OWNER",
                    "missing: No such queue",
                    "{partition: night}",
                    "inactivated by the administrator"));
        }

        @Override
        StandInCluster start(Path folder) throws Exception {
            return new StandInCluster(folder);
        }
    }
}
