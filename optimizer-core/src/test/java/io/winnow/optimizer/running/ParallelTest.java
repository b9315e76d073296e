package io.winnow.optimizer.running;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 5000).boxed().toList();

    @Test
    void resultsKeepTheirOrderAndEveryThreadObeysTheCallersCheck() {
        AtomicInteger checks = new AtomicInteger();

        List<Integer> results = Checkpoint.during(
                checks::incrementAndGet,
                () -> Parallel.map(ITEMS, item -> {
                    Checkpoint.pass();
                    return item;
                }));

        assertThat(results).isEqualTo(ITEMS);
        assertThat(checks).hasValue(ITEMS.size());
    }

    @Test
    void anErrorReachesTheCallerAsItIs() {
        Error error = new StackOverflowError();

        assertThatThrownBy(() -> Parallel.map(ITEMS, item -> {
                    throw error;
                }))
                .isSameAs(error);
    }

    @Test
    void workGoesOnWhileAnothersHoldsEveryHelper() {
        CompletableFuture<Integer> begun = new CompletableFuture<>();
        CompletableFuture<Integer> released = new CompletableFuture<>();
        CompletableFuture<List<Integer>> held = CompletableFuture.supplyAsync(() -> Parallel.map(ITEMS, item -> {
            begun.complete(item);
            return released.join();
        }));
        begun.join();

        assertThat(Parallel.map(ITEMS, item -> item)).isEqualTo(ITEMS);

        released.complete(0);
        assertThat(held.join()).hasSameSizeAs(ITEMS);
    }
}
