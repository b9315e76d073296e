package io.winnow.service.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeapBudgetTest {
    private static final long MB = 1 << 20;

    private final HeapBudget heap = new HeapBudget(600 * MB);

    @Test
    void largeJobsTakeTurnsAndSmallOnesPassThem() {
        HeapBudget.Reservation large = heap.reserve(10_000 * MB);

        assertThat(heap.tryReserve(100 * MB)).isEmpty();
        assertThat(heap.tryReserve(60 * MB)).isPresent();
        assertThat(heap.tryReserve(2 * MB)).isEmpty();
        assertThat(heap.tryReserve(MB)).isPresent();
        large.close();
        large.close();
        assertThat(heap.tryReserve(340 * MB)).isPresent();
        assertThat(heap.tryReserve(61 * MB)).isEmpty();
    }

    @Test
    void aFewRequestsWaitAndTheRestAreToldToTryAgain() {
        HeapBudget.Reservation all = heap.reserve(heap.capacity());
        List<CompletableFuture<Void>> requests = Stream.generate(() -> CompletableFuture.runAsync(
                        () -> heap.reserve(300 * MB).close(), task -> new Thread(task).start()))
                .limit(20)
                .toList();
        await().until(() -> requests.stream().filter(CompletableFuture::isDone).count() == 4);

        all.close();

        assertThat(requests.stream()
                        .map(request -> request.handle((done, thrown) -> String.valueOf(thrown))
                                .join()))
                .filteredOn(outcome -> !outcome.equals("null"))
                .hasSize(4)
                .allMatch(outcome -> outcome.contains("503") && outcome.contains("Try again"));
    }
}
