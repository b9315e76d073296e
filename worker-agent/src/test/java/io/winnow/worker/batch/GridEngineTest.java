package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.winnow.model.study.Resources;
import io.winnow.worker.batch.GridEngineRequest.Resource;
import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridEngineTest {
    private static final GridEngineRequest SITE =
            new GridEngineRequest(List.of(), Resource.parse("h_vmem/slot"), Resource.parse("gpu/slot"));

    private static Map<String, String> rules() {
        Map<String, String> rules = new LinkedHashMap<>();
        rules.put("any", "$fill_up");
        rules.put("smp", "$pe_slots");
        rules.put("mpi50", "50");
        return rules;
    }

    @ParameterizedTest
    @CsvSource({
        ",,,,, ''",
        ",,, 1025K, 2, -l h_vmem=2M -l gpu=2",
        ", 8,,,, -pe any 8",
        ",, 8, 64G,, -pe smp 8 -l h_vmem=8192M",
        ", 2, 2,, 4, -pe smp 4 -l gpu=1",
        "4, 200,, 64G,, -pe mpi50 200 -l h_vmem=1311M"
    })
    void asksForWhatTheStudyDoes(Integer nodes, Integer tasks, Integer cpus, String memory, Integer gpus, String line)
            throws IOException {
        assertThat(String.join(" ", SITE.options(new Resources(null, nodes, tasks, cpus, null, memory, gpus), rules())))
                .isEqualTo(line);
    }

    @Test
    void anAmountForEachNodeIsNotDivided() throws IOException {
        GridEngineRequest site = new GridEngineRequest(List.of(), Resource.parse("mem_free/node"), null);

        assertThat(site.options(
                        new Resources(
                                "a,b", null, 8, null, Duration.ofHours(100).plusMillis(1), "1T"),
                        rules()))
                .containsExactly("-q", "a,b", "-l", "h_rt=100:00:01", "-pe", "any", "8", "-l", "mem_free=1048576M");
    }

    @ParameterizedTest
    @CsvSource({
        "3, 200,,, no --parallel-env gives 200 slots on 3",
        "4, 50, 4,, no --parallel-env gives",
        "1, 8,, 2, cannot be divided among the 8 slots",
        "4, 2,,, has tasks for only 2"
    })
    void refusesWhatItCannotSay(Integer nodes, Integer tasks, Integer cpus, Integer gpus, String cause) {
        assertThatIOException()
                .isThrownBy(() -> SITE.options(new Resources(null, nodes, tasks, cpus, null, null, gpus), rules()))
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"2,,, --parallel-env", ", 1G,, --memory-resource", ",, 1, --gpu-resource"})
    void namesTheFlagThatTheWorkerLacks(Integer tasks, String memory, Integer gpus, String flag) {
        assertThatIOException()
                .isThrownBy(() -> new GridEngineRequest(List.of(), null, null)
                        .options(new Resources(null, null, tasks, null, null, memory, gpus), Map.of()))
                .withMessageContaining(flag);
    }

    @Test
    void readsQstat() throws IOException {
        assertThat(GridEngineOutput.jobs(Recorded.output("sge/qstat.xml")))
                .containsExactly(
                        new Status("winnow-running", "1", State.RUNNING, "r", null),
                        new Status("winnow-large", "4", State.QUEUED, "qw", null),
                        new Status("winnow-lost", "5", State.ERROR, "Eqw", null),
                        new Status("winnow-mem", "7", State.QUEUED, "qw", null),
                        new Status("winnow-held", "3", State.HELD, "hqw", null));
    }

    @Property(tries = 60, seed = "1")
    void aListThatBreaksOffIsNoAnswer(@ForAll @IntRange(max = 999) int thousandths) throws IOException {
        String whole = Recorded.output("sge/qstat.xml").strip();

        assertThatIOException()
                .isThrownBy(() -> GridEngineOutput.jobs(whole.substring(0, whole.length() * thousandths / 1000)));
    }

    @Property(tries = 60, seed = "1")
    void anotherJobsNameChangesNoState(@ForAll @CharRange(from = 0, to = 'ÿ') String name) throws IOException {
        String escaped = name.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");

        assertThat(GridEngineOutput.jobs(Recorded.output("sge/qstat.xml").replace("winnow-large", escaped)))
                .extracting(Status::detail)
                .containsExactly("r", "qw", "Eqw", "qw", "hqw");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<comunication_error>no qmaster</comunication_error>",
                "<job_info><job_list><state>r</state></job_list></job_info>"
            })
    void otherXmlIsNoEmptyList(String xml) {
        assertThatIOException().isThrownBy(() -> GridEngineOutput.jobs(xml));
    }

    @Test
    void readsNoEntity(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("entity"), "text");
        String xml = "<!DOCTYPE job_info [<!ENTITY e SYSTEM '" + file.toUri() + "'>]><job_info>&e;</job_info>";

        assertThatIOException().isThrownBy(() -> GridEngineOutput.jobs(xml)).withMessageContaining("DOCTYPE");
    }

    @Test
    void theAccountsTellALimitFromADeletion() throws IOException {
        String late = Recorded.output("sge/qacct-late.txt");
        String deleted = Recorded.output("sge/qacct-deleted.txt");

        assertThat(GridEngineOutput.account("a", late).orElseThrow())
                .extracting(Status::id, Status::state, Status::ran)
                .containsExactly("2", State.OUT_OF_TIME, Duration.ofSeconds(3));
        assertThat(GridEngineOutput.account("a", late + deleted).orElseThrow())
                .extracting(Status::id, Status::state)
                .containsExactly("6", State.KILLED);
        assertThat(GridEngineOutput.account("a", "error: job name a not found")).isEmpty();
    }

    @Test
    void aDryRunGivesItsReasons() throws IOException {
        assertThat(GridEngineOutput.unsuitable(Recorded.output("sge/qalter.txt")))
                .contains("no suitable queues; cannot run in PE \"smp\" because it only offers 0 slots");
        assertThat(GridEngineOutput.unsuitable("verification: job is already running or is held"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "job rejected: only 1 jobs are allowed per user (current job count: 1), true",
        "unable to send message to qmaster using port 6444 on host \"head\": got send error, true",
        "failed receiving gdi request response for mid=1 (got syncron message receive timeout error), false",
        "Job was rejected because job requests unknown queue \"missing\", false"
    })
    void onlyWhatWasCertainlyNotTakenAndMayBeLaterIsWaitedOut(String refusal, boolean busy) {
        assertThat(GridEngine.BUSY.matcher(refusal).find()).isEqualTo(busy);
    }
}
