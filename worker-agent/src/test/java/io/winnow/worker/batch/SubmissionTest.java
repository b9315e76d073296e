package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmissionTest {
    @TempDir
    Path folder;

    private IOException answer = new Scheduler.Busy("too many jobs");
    private int offers;

    private final Scheduler scheduler = new Scheduler() {
        @Override
        public void submit(String name, Path script, Path place, Resources resources) throws IOException {
            offers++;
            if (answer != null) {
                throw answer;
            }
        }

        @Override
        public List<Status> poll() {
            return List.of();
        }

        @Override
        public void cancel(List<String> ids) {}
    };

    private Submission submission() {
        return new Submission(scheduler, "a", new JobFolder(folder), new Fidelity("high", 1, "solve", null, null));
    }

    private static void poll(Submission submission, int times) throws Exception {
        for (int i = 0; i < times; i++) {
            submission.polled(false);
        }
    }

    @Test
    void aJobThatIsPutOffIsOfferedEverMoreSeldomUntilItIsTaken() throws Exception {
        Submission submission = submission();
        submission.offer();
        poll(submission, 23);
        assertThat(offers).as("at first, and after 1, 2, 4, 8 and 16 polls").isEqualTo(6);
        assertThat(submission.putOff()).get().asString().contains("too many jobs");

        answer = null;
        poll(submission, 30);

        assertThat(offers).isEqualTo(7);
        assertThat(submission.putOff()).isEmpty();
        assertThat(submission.refusal()).isEmpty();
    }

    @Test
    void theNextProcessOffersAJobThatWasPutOffButNoneThatMayHaveBeenTaken() throws Exception {
        submission().offer();
        answer = new IOException("Socket timed out");

        Submission second = submission();
        poll(second, 10);
        poll(submission(), 10);

        assertThat(offers).isEqualTo(2);
        assertThat(second.refusal()).get().asString().contains("Socket timed out");
    }

    @Test
    void aJobThatShowsAfterItsRefusalWasTaken() throws Exception {
        Submission submission = submission();
        submission.offer();

        submission.polled(true);
        poll(submission, 10);

        assertThat(offers).isOne();
        assertThat(submission().putOff()).isEmpty();
    }
}
