package io.winnow.service.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.optimizer.running.Checkpoint;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ModelLanesTest {
    private final ModelLanes lanes = new ModelLanes(Duration.ZERO);
    private final CompletableFuture<String> released = new CompletableFuture<>();

    @AfterEach
    void release() {
        released.complete("slow");
    }

    private List<CompletableFuture<String>> requests(int count, Supplier<UUID> study, boolean heavy) {
        return Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> lanes.run(study.get(), heavy, () -> {
                            Checkpoint.pass();
                            return released.join();
                        }),
                        task -> new Thread(task).start()))
                .limit(count)
                .toList();
    }

    private void assertOnlySoManyWaitAndOthersPass(int places, List<CompletableFuture<String>> requests) {
        await().until(() ->
                requests.stream().filter(request -> !request.isDone()).count() == places);
        assertThat(lanes.run(UUID.randomUUID(), false, () -> "quick")).isEqualTo("quick");
        release();
        await().until(() -> requests.stream().allMatch(CompletableFuture::isDone));
        assertThat(requests)
                .filteredOn(request -> !request.isCompletedExceptionally())
                .hasSize(places);
    }

    @Test
    void oneHeavyStudyTakesOnlyAFewThreads() {
        UUID study = UUID.randomUUID();
        assertOnlySoManyWaitAndOthersPass(ModelLanes.SLOW_PLACES_OF_A_STUDY, requests(20, () -> study, true));
    }

    @Test
    void workThatTurnsOutSlowLeavesTheQuickLane() {
        assertOnlySoManyWaitAndOthersPass(ModelLanes.SLOW_PLACES, requests(10, UUID::randomUUID, false));
    }
}
