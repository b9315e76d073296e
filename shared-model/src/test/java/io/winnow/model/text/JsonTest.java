package io.winnow.model.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.StopReason;
import io.winnow.model.work.Job;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void aStopReasonIsSpeltLikeItsKeyInTheStudyFile() {
        assertThat(Json.MAPPER.writeValueAsString(List.of(StopReason.HIGH_FIDELITY_RUNS, StopReason.COST)))
                .isEqualTo("[\"highFidelityRuns\",\"cost\"]");
        assertThat(Json.MAPPER.readValue("\"highFidelityRuns\"", StopReason.class))
                .isEqualTo(StopReason.HIGH_FIDELITY_RUNS);
    }

    @Test
    void aMessageOfALaterVersionIsRead() {
        UUID study = UUID.randomUUID();
        String message = "{\"study\": \"" + study + "\", \"evaluation\": 3, \"publication\": 1, \"priority\": 9}";

        assertThat(Json.MAPPER.readValue(message, Job.class)).isEqualTo(new Job(study, 3, 1));
    }
}
