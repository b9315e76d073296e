package io.winnow.service.study;

import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ConcurrentLruCache;

/** Keeps what was worked out from a study's results until they change. Those who ask meanwhile wait for the same work. */
final class ResultsCache<T> {

    private static final int STUDIES_KEPT = 1000;

    private static final class Slot<T> {
        long version;

        @Nullable
        T value;
    }

    private final ConcurrentLruCache<UUID, Slot<T>> slots = new ConcurrentLruCache<>(STUDIES_KEPT, id -> new Slot<>());

    /** @param version of the results, which only rises */
    T get(UUID study, long version, Supplier<T> work) {
        Slot<T> slot = slots.get(study);
        synchronized (slot) {
            if (slot.value != null && slot.version >= version) {
                return slot.value;
            }
            T value = work.get();
            // A change may yet be taken back, as a dry run is, and another then gets the same version.
            if (!TransactionSynchronizationManager.isActualTransactionActive()
                    || TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
                slot.version = version;
                slot.value = value;
            }
            return value;
        }
    }
}
