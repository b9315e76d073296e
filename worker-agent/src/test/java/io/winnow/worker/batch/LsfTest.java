package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.winnow.model.study.Resources;
import io.winnow.model.text.Json;
import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import io.winnow.worker.batch.SchedulerCommand.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No real LSF gave these outputs. */
class LsfTest {
    private static String answer(String name, String state, String code, String reason) {
        Map<String, String> job = Map.of(
                "JOBID",
                "7",
                "JOB_NAME",
                name,
                "STAT",
                state,
                "RUN_TIME",
                "61 second(s)",
                "EXIT_CODE",
                code,
                "EXIT_REASON",
                reason,
                "PEND_REASON",
                reason);
        return Json.MAPPER.writeValueAsString(Map.of("COMMAND", "bjobs", "JOBS", 1, "RECORDS", List.of(job)));
    }

    private static List<Status> read(String out) throws IOException {
        return LsfOutput.jobs(new Reply("bjobs", 0, out, "Warning: {slow"));
    }

    @ParameterizedTest
    @CsvSource({
        "PEND, '', New job is waiting for scheduling;, QUEUED",
        "PEND, '', Dependency condition invalid or never satisfied;, HELD",
        "PSUSP, '', '', HELD",
        "SSUSP, '', '', RUNNING",
        "UNKWN, '', '', RUNNING",
        "DONE, '', '', EXITED",
        "EXIT, 1, -, EXITED",
        "EXIT, 137, '', KILLED",
        "EXIT, 1, TERM_PREEMPT: job killed after preemption, KILLED",
        "EXIT, 1, TERM_MEMLIMIT: job killed after reaching LSF memory usage limit, KILLED",
        "EXIT, 140, TERM_RUNLIMIT: job killed after reaching LSF run time limit, OUT_OF_TIME"
    })
    void readsBjobs(String word, String code, String reason, State state) throws IOException {
        assertThat(read(answer("a", word, code, reason)))
                .singleElement()
                .extracting(Status::name, Status::id, Status::state, Status::ran)
                .containsExactly("a", "7", state, state == State.RUNNING ? null : Duration.ofSeconds(61));
    }

    @Property(tries = 60, seed = "1")
    void anotherJobsNameChangesNoState(@ForAll String name) throws IOException {
        assertThat(read(answer(name + "No job found", "RUN", "", "")))
                .extracting(Status::state)
                .containsExactly(State.RUNNING);
    }

    @Property(tries = 60, seed = "1")
    void aListThatBreaksOffIsNoAnswer(@ForAll @IntRange(max = 99) int hundredths) {
        String whole = answer("a", "RUN", "", "");

        assertThatIOException().isThrownBy(() -> read(whole.substring(0, whole.length() * hundredths / 100)));
    }

    @Test
    void onlyLsfsOwnWordMeansThatThereAreNoJobs() throws IOException {
        assertThat(LsfOutput.jobs(new Reply("bjobs", 255, "", "No job found\n")))
                .isEmpty();
        assertThat(read("{\"JOBS\":0,\"RECORDS\":[]}")).isEmpty();
        assertThatIOException()
                .isThrownBy(() -> LsfOutput.jobs(new Reply("bjobs", 255, "", "LSF is down. Please wait ...")))
                .withMessageContaining("LSF is down");
        assertThatIOException().isThrownBy(() -> read("{\"JOBS\":2,\"RECORDS\":[]}"));
        assertThatIOException().isThrownBy(() -> read("{\"JOBS\":1,\"RECORDS\":[{\"ERROR\":\"busy\"}]}"));
    }

    @ParameterizedTest
    @CsvSource({
        ",,,,, ''",
        ",, 8,, 2, -n|8|-R|span[hosts=1]|-gpu|num=2/host",
        ", 4, 2,,, -n|8|-R|span[block=2]",
        "4, 200,, 64G,, -n|200|-M|262144MB|-R|span[ptile=50] rusage[mem=65536MB/host]",
        "2, 3, 4,,, -n|12|-R|span[ptile=8]"
    })
    void asksForWhatTheStudyDoes(Integer nodes, Integer tasks, Integer cpus, String memory, Integer gpus, String line)
            throws IOException {
        assertThat(String.join("|", Lsf.options(new Resources(null, nodes, tasks, cpus, null, memory, gpus))))
                .isEqualTo(line);
    }

    @Test
    void roundsTimeUpAndRefusesALayoutThatItCannotSay() throws IOException {
        assertThat(Lsf.options(new Resources("a,b", null, null, null, Duration.ofSeconds(61), null)))
                .containsExactly("-q", "a b", "-W", "2");
        assertThatIOException()
                .isThrownBy(() -> Lsf.options(new Resources(null, 4, 5, null, null, null)))
                .withMessageContaining("cannot spread 5 tasks over 4 nodes");
    }
}
