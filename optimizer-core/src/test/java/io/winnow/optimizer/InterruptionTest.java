package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.study.StrategyOptions;
import io.winnow.optimizer.running.Checkpoint;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterruptionTest {
    private final Trial trial = new Trial(2, Trial.cost(100));

    @AfterEach
    void clearTheInterruption() {
        boolean unused = Thread.interrupted();
    }

    @ParameterizedTest
    @EnumSource(StrategyOptions.Name.class)
    void aDecisionCanBeStoppedAtItsStartMiddleOrEndAndIsTheSameAfterwards(StrategyOptions.Name name) {
        trial.strategy = StrategyOptions.DEFAULT.withName(name);
        for (int iteration = 0; iteration < 2; iteration++) {
            AtomicInteger checks = new AtomicInteger();
            Decision whole = Checkpoint.during(checks::incrementAndGet, trial::next);
            for (int stop : new int[] {1, (checks.get() + 1) / 2, checks.get()}) {
                AtomicInteger left = new AtomicInteger(stop);
                Runnable check = () -> {
                    if (left.decrementAndGet() <= 0) {
                        throw new CancellationException();
                    }
                };
                assertThatThrownBy(() -> Checkpoint.during(check, trial::next))
                        .isInstanceOf(CancellationException.class);
            }
            assertThat(trial.step()).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @EnumSource(StrategyOptions.Name.class)
    void anInterruptedThreadMakesNoDecisionAndStaysInterrupted(StrategyOptions.Name name) {
        trial.strategy = StrategyOptions.DEFAULT.withName(name);
        Thread.currentThread().interrupt();

        assertThatThrownBy(trial::next).isInstanceOf(CancellationException.class);
        assertThat(Thread.currentThread().isInterrupted()).isTrue();
    }
}
