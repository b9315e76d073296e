package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.tuple;

import io.winnow.model.study.Resources;
import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import io.winnow.worker.batch.SchedulerCommand.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PbsTest {
    private static final Pbs PBS = new Pbs("mem", "ngpus", List.of());
    private static final List<String> IDS = List.of("0.head", "1.head", "2.head", "3.head", "99.head");

    /** One job had ended and one was unknown. The environment of each holds lines that look like qstat's own. */
    private static List<Status> read(String out) throws IOException {
        return PbsOutput.jobs(IDS, new Reply("qstat", 153, out, Recorded.output("pbs/qstat.err")));
    }

    @Test
    void readsTheLiveJobsThoughQstatFailsOverThoseThatEnded() throws IOException {
        assertThat(read(Recorded.output("pbs/qstat.out")))
                .containsExactly(
                        new Status("winnow-running", "0.head", State.RUNNING, "R", null),
                        new Status("winnow-held", "2.head", State.HELD, "H", null),
                        new Status(
                                "winnow-large",
                                "3.head",
                                State.HELD,
                                "Q (Can Never Run: Insufficient amount of resource: ncpus (R: 999 A: 16 T: 16))",
                                null));
    }

    @Test
    void theHistoryTellsHowAJobEnded() throws IOException {
        Reply reply = new Reply("qstat", 0, Recorded.output("pbs/qstat-x.out"), "");

        assertThat(PbsOutput.jobs(List.of("1.head", "4.head", "5.head"), reply))
                .extracting(Status::name, Status::state, Status::ran)
                .containsExactly(
                        tuple("winnow-late", State.OUT_OF_TIME, Duration.ofSeconds(4)),
                        tuple("winnow-deleted", State.KILLED, Duration.ofSeconds(7)),
                        tuple("winnow-failed", State.EXITED, Duration.ZERO));
    }

    @Property(tries = 100, seed = "1")
    void aListThatBreaksOffIsNoAnswer(@ForAll @IntRange(max = 999) int thousandths) throws IOException {
        String whole = Recorded.output("pbs/qstat.out");

        assertThatIOException().isThrownBy(() -> read(whole.substring(0, whole.length() * thousandths / 1000)));
    }

    @Property(tries = 100, seed = "1")
    void aJobsEnvironmentChangesNoState(@ForAll String value) throws IOException {
        String whole = Recorded.output("pbs/qstat.out");

        assertThat(read(whole.replace("M=x", "M=" + value + "\n\nJob Id: \n\n")))
                .isEqualTo(read(whole));
    }

    @Test
    void aServerThatGoesAwayBetweenTwoCallsIsNoEmptyList() {
        Reply reply =
                new Reply("qstat", 255, "", "Connection refused\nqstat: cannot connect to server head (errno=15010)");

        assertThatIOException().isThrownBy(() -> PbsOutput.jobs(IDS, reply)).withMessageContaining("cannot connect");
    }

    @ParameterizedTest
    @CsvSource({
        ",,,,, ''",
        ",, 8,, 2, -l select=1:ncpus=8:mpiprocs=1:ompthreads=8:ngpus=2",
        ", 4, 2,,, -l select=4:ncpus=2:mpiprocs=1:ompthreads=2",
        ", 4,, 1G,, -l select=1:ncpus=4:mpiprocs=4:ompthreads=1:mem=1024mb",
        "4, 200,, 64G,, -l select=4:ncpus=50:mpiprocs=50:ompthreads=1:mem=65536mb -l place=scatter",
        "2, 3,,,, -l select=1:ncpus=2:mpiprocs=2:ompthreads=1+1:ncpus=1:mpiprocs=1:ompthreads=1 -l place=scatter"
    })
    void asksForWhatTheStudyDoes(Integer nodes, Integer tasks, Integer cpus, String memory, Integer gpus, String line)
            throws IOException {
        assertThat(String.join(" ", PBS.options(new Resources(null, nodes, tasks, cpus, null, memory, gpus))))
                .isEqualTo(line);
    }

    @Test
    void refusesSeveralQueues() {
        assertThatIOException()
                .isThrownBy(() -> PBS.options(new Resources("a,b", null, null, null, null, null)))
                .withMessageContaining("one queue");
    }

    @ParameterizedTest
    @CsvSource({
        "qsub: would exceed complex's per-user limit, true",
        "qsub: Maximum number of jobs for user a already in queue cfd, true",
        "qsub: cannot connect to server head (errno=15010), true",
        "qsub: Job violates queue and/or server resource limits, false",
        "qsub: Unknown resource: ngpus, false"
    })
    void onlyWhatWasCertainlyNotTakenAndMayBeLaterIsWaitedOut(String refusal, boolean busy) {
        assertThat(Pbs.BUSY.matcher(refusal).find()).isEqualTo(busy);
    }
}
