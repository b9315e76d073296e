package io.winnow.service.runtime;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.winnow.model.text.Causes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Knows whether the disk of the data folder is full, by looking, and whether the database's is, by its errors. */
@Component
public class DiskSpace implements MeterBinder {
    /** PostgreSQL stops when it cannot make a segment of its write-ahead log, which has this size. */
    public static final long LEAST_FREE_BYTES = 16L << 20;

    static final String DATA_FULL = "the disk of the coordinator's data folder is full";
    static final String DATABASE_FULL = "the database's disk is full";
    static final String NO_ROOM_FOR_UPLOAD = "the disk of the coordinator's data folder is too full for an upload";

    /** A write that failed counts for so many looks. Workers and sweepers try again far sooner. */
    static final int LOOKS_REMEMBERED = 10;

    private static final Logger LOG = LoggerFactory.getLogger(DiskSpace.class);
    private static final String DISK_FULL_STATE = "53100";
    private static final int PROBE_BYTES = 4096;

    private final Path folder;
    private final Path probe;
    private final AtomicInteger uploadLooks = new AtomicInteger();
    private final AtomicInteger databaseLooks = new AtomicInteger();
    private volatile boolean dataFull;
    private Optional<String> logged = Optional.empty();

    DiskSpace(Settings settings) {
        folder = settings.folder();
        probe = settings.uploads().resolve("probe");
    }

    /** A folder that cannot be examined has no size, and is not taken for full. */
    public static boolean nearlyFull(Path folder) {
        File file = folder.toFile();
        return file.getUsableSpace() < LEAST_FREE_BYTES && file.getTotalSpace() > 0;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("winnow.disk.full", () -> dataFull || uploadLooks.get() > 0 ? 1 : 0)
                .description("1 while the disk is full")
                .tag("disk", "data")
                .register(meters);
        Gauge.builder("winnow.disk.full", () -> databaseFull() ? 1 : 0)
                .description("1 while the disk is full")
                .tag("disk", "database")
                .register(meters);
    }

    /** Which disk is full, as a clause. */
    public Optional<String> trouble() {
        if (dataFull) {
            return Optional.of(DATA_FULL);
        } else if (databaseFull()) {
            return Optional.of(DATABASE_FULL);
        }
        return uploadLooks.get() > 0 ? Optional.of(NO_ROOM_FOR_UPLOAD) : Optional.empty();
    }

    public boolean databaseFull() {
        return databaseLooks.get() > 0;
    }

    void noteDatabaseError(SQLException error) {
        // To PostgreSQL a quota is an internal error.
        if (DISK_FULL_STATE.equals(error.getSQLState()) || Causes.fullDisk(error)) {
            databaseLooks.set(LOOKS_REMEMBERED);
        }
    }

    /** The full disk that made a request fail, if one did. */
    public Optional<String> explain(Throwable thrown) {
        Optional<SQLException> database = Causes.find(thrown, SQLException.class);
        if (database.isEmpty() && Causes.find(thrown, IOException.class).isEmpty()) {
            return Optional.empty();
        }
        dataFull |= nearlyFull(folder);
        if (database.isPresent()) {
            // A database with no room for its log stops, and from then on only refuses connections.
            if (databaseFull() && String.valueOf(database.get().getSQLState()).matches("08.*|57P.*")) {
                databaseLooks.set(LOOKS_REMEMBERED);
            }
            return dataFull || databaseFull() ? trouble() : Optional.empty();
        }
        if (dataFull) {
            return Optional.of(DATA_FULL);
        } else if (Causes.fullDisk(thrown)) {
            uploadLooks.set(LOOKS_REMEMBERED);
            return Optional.of(NO_ROOM_FOR_UPLOAD);
        }
        return Optional.empty();
    }

    @Scheduled(fixedDelay = 2, timeUnit = TimeUnit.SECONDS)
    void look() {
        boolean full = nearlyFull(folder) || overQuota();
        int step = dataFull && !full ? LOOKS_REMEMBERED : 1;
        uploadLooks.updateAndGet(left -> Math.max(0, left - step));
        databaseLooks.updateAndGet(left -> Math.max(0, left - step));
        dataFull = full;
        Optional<String> trouble = trouble();
        if (!trouble.equals(logged)) {
            logged = trouble;
            LOG.warn(trouble.map(cause -> "Studies wait until there is room, because " + cause + ".")
                    .orElse("There is room on the disk again."));
        }
    }

    /** By a write, since the free space that the system reports knows nothing of quotas. */
    private boolean overQuota() {
        byte[] noise = new byte[PROBE_BYTES];
        ThreadLocalRandom.current().nextBytes(noise);
        try {
            Files.write(probe, noise, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING);
            return false;
        } catch (IOException e) {
            return Causes.fullDisk(e);
        }
    }
}
