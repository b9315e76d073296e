package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlurmTest {
    @ParameterizedTest
    @CsvSource({
        "7|PENDING|0:00|Resources|a, QUEUED, PENDING (Resources), PT0S",
        "7|PENDING|0:00|QOSMaxJobsPerUserLimit|a, QUEUED, PENDING (QOSMaxJobsPerUserLimit), PT0S",
        "7|PENDING|0:00|AssocGrpCPURunMinutesLimit|a, QUEUED, PENDING (AssocGrpCPURunMinutesLimit), PT0S",
        "7|PENDING|0:00|AssocGrpCPUMinutesLimit|a, HELD, PENDING (AssocGrpCPUMinutesLimit), PT0S",
        "7|PENDING|0:00|QOSMaxWallDurationPerJobLimit|a, HELD, PENDING (QOSMaxWallDurationPerJobLimit), PT0S",
        "7|PENDING|0:00|PartitionNodeLimit|a, HELD, PENDING (PartitionNodeLimit), PT0S",
        "7|PENDING|0:00|launch failed requeued held|a, HELD, PENDING (launch failed requeued held), PT0S",
        "7|REVOKED|0:00|None|a, RUNNING, REVOKED, ",
        "7|SUSPENDED|59:07|None|a, RUNNING, SUSPENDED, PT59M7S",
        "7|COMPLETING|1:02:03|None|a, RUNNING, COMPLETING, PT1H2M3S",
        "7|FAILED|INVALID|NonZeroExitCode|a, EXITED, FAILED, PT0S",
        "7|TIMEOUT|2-01:00:27|TimeLimit|a, OUT_OF_TIME, TIMEOUT, PT49H27S",
        "7|PREEMPTED|0:09|None|a, KILLED, PREEMPTED, PT9S"
    })
    void readsALineOfSqueue(String line, Scheduler.State state, String detail, Duration ran) {
        assertThat(Slurm.status(line)).contains(new Scheduler.Status("a", "7", state, detail, ran));
    }

    @Property(tries = 100, seed = "1")
    void anotherJobsNameCannotChangeTheOtherFields(@ForAll String name) {
        assertThat(Slurm.status("7|RUNNING|0:01|None|" + name).orElseThrow().state())
                .isEqualTo(Scheduler.State.RUNNING);
    }

    @Test
    void aWarningIsNoJob() {
        assertThat(Slurm.status("squeue: warning: slow")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "AssocMaxSubmitJobLimit, true",
        "QOSMaxSubmitJobPerUserLimit, true",
        "QOSGrpSubmitJobsLimit, true",
        "QOSMaxWallDurationPerJobLimit, false"
    })
    void onlyALimitOnTheNumberOfJobsIsWaitedOut(String reason, boolean busy) {
        assertThat(Slurm.busy("sbatch: error: " + reason + "\nsbatch: error: Batch job submission failed: Job violates"
                        + " accounting/QOS policy (job submit limit, user's size and/or time limits)"))
                .isEqualTo(busy);
    }

    @ParameterizedTest
    @CsvSource({
        "SLURM_MEM_PER_CPU, true",
        "SLURMD_NODENAME, true",
        "CUDA_VISIBLE_DEVICES, true",
        "SLURM_CONF, false",
        "SBATCH_ACCOUNT, false"
    })
    void onlyWhatDescribesTheWorkersOwnJobIsWithheld(String name, boolean withheld) {
        assertThat(Slurm.withheld(name, true)).isEqualTo(withheld);
        assertThat(Slurm.withheld(name, false)).isFalse();
    }
}
