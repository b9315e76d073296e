package io.winnow.worker;

import io.winnow.model.text.Causes;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Repeats a call to the coordinator for as long as it cannot be reached. */
final class Retry {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 4000;

    @FunctionalInterface
    interface Call<T> {
        T make() throws IOException, InterruptedException;
    }

    private final Consumer<String> log;
    private final AtomicBoolean troubled = new AtomicBoolean();

    Retry(Consumer<String> log) {
        this.log = log;
    }

    void answered() {
        if (troubled.getAndSet(false)) {
            log.accept("The coordinator answers again.");
        }
    }

    /** An outage is logged once, however many calls meet it. */
    void unanswered(IOException failure) {
        if (!troubled.getAndSet(true)) {
            log.accept(Causes.of(failure) + ". Runs go on; trying again.");
        }
    }

    <T> T untilAnswered(Call<T> call) throws InterruptedException {
        for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                T answer = call.make();
                answered();
                return answer;
            } catch (IOException e) {
                unanswered(e);
            }
            // At random, so that a farm does not fall on a restarted coordinator all at once.
            Thread.sleep(ThreadLocalRandom.current().nextLong(pause / 2, pause));
        }
    }
}
