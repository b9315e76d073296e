package io.winnow.service.study;

import io.winnow.model.api.StudyFile;
import io.winnow.model.text.Sha256;
import io.winnow.service.web.Refused;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.server.ResponseStatusException;

/** The files of studies, each stored once under the hash of its content. */
@Component
public class FileStore {
    private static final int CHUNK_BYTES = 1 << 20;

    /** A quarter of the request threads, so that a farm which fetches a mesh leaves room for heartbeats. */
    private final Semaphore transfers = new Semaphore(16);

    /** Storing a file holds one of the few database connections throughout. */
    private final Semaphore writers = new Semaphore(3, true);

    private final JdbcClient sql;
    private final InstantSource clock;
    private final TransactionTemplate transaction;

    FileStore(JdbcClient sql, TransactionTemplate transaction, InstantSource clock) {
        this.sql = sql;
        this.clock = clock;
        this.transaction = transaction;
    }

    /** Returns the hash. */
    public String store(InputStreamSource content, long size) throws IOException {
        String sha256;
        try (InputStream bytes = content.getInputStream()) {
            sha256 = Sha256.of(bytes);
        }
        writers.acquireUninterruptibly();
        try {
            insert(sha256, content, size);
        } finally {
            writers.release();
        }
        return sha256;
    }

    private void insert(String sha256, InputStreamSource content, long size) {
        transaction.executeWithoutResult(status -> {
            // Another submission may be storing the same large file.
            sql.sql("set local lock_timeout = '55s'").update();
            // The time of use keeps the sweeper off a file that is about to be attached. A new row has no xmax.
            boolean added = sql.sql("""
                insert into stored_file (sha256, size, used_at) values (?, ?, ?)
                on conflict (sha256) do update set used_at = excluded.used_at returning xmax = 0""")
                    .params(sha256, size, Timestamp.from(clock.instant()))
                    .query(Boolean.class)
                    .single();
            if (added) {
                storeChunks(sha256, content);
            }
        });
    }

    private void storeChunks(String sha256, InputStreamSource content) {
        try (InputStream bytes = content.getInputStream()) {
            int position = 0;
            for (byte[] chunk = bytes.readNBytes(CHUNK_BYTES);
                    chunk.length > 0;
                    chunk = bytes.readNBytes(CHUNK_BYTES)) {
                sql.sql("insert into file_chunk (sha256, position, content) values (?, ?, ?)")
                        .params(sha256, position++, chunk)
                        .update();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void attach(UUID study, int revision, StudyFile file) {
        sql.sql("insert into study_file (study_id, revision, path, sha256, executable) values (?, ?, ?, ?, ?)")
                .params(study, revision, file.path(), file.sha256(), file.executable())
                .update();
    }

    List<StudyFile> of(UUID study, int revision) {
        return sql.sql(
                        "select path, sha256, executable from study_file where study_id = ? and revision = ? order by path")
                .params(study, revision)
                .query((row, index) -> new StudyFile(row.getString(1), row.getString(2), row.getBoolean(3)))
                .list();
    }

    /** Sends a file as the response, if it is one of the study's, in any revision. */
    public void send(UUID study, String sha256, HttpServletResponse response) throws IOException {
        long size = sql.sql("""
                        select size from stored_file f
                        where sha256 = ? and exists (select from study_file where study_id = ? and sha256 = f.sha256)""")
                .params(sha256, study)
                .query(Long.class)
                .optional()
                .orElseThrow(() -> Refused.notFound("such file in study " + study));
        response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        send(sha256, size, response);
    }

    public void send(String sha256, long size, HttpServletResponse response) throws IOException {
        try (Closeable unused = admit()) {
            write(sha256, size, response);
        }
    }

    /** A stored file, or if it is longer than the limit, a start of it that is so too. */
    public InputStream open(String sha256, int limit) {
        List<InputStream> chunks = sql.sql(
                        "select content from file_chunk where sha256 = ? and position <= ? order by position")
                .params(sha256, limit / CHUNK_BYTES)
                .<InputStream>query((row, index) -> new ByteArrayInputStream(row.getBytes(1)))
                .list();
        return new SequenceInputStream(Collections.enumeration(chunks));
    }

    /** The hashes among these of the files that are small enough to be scripts or settings, and hold this text. */
    public Set<String> mentioning(Collection<String> hashes, String text) {
        return sql.sql("""
                select sha256 from stored_file join file_chunk using (sha256)
                where sha256 = any (?) and size <= ? and position(? in content) > 0""")
                .params(hashes.toArray(String[]::new), CHUNK_BYTES, text.getBytes(StandardCharsets.UTF_8))
                .query((row, index) -> row.getString(1))
                .set();
    }

    /** A place among the transfers that may run at once, or else a 503. */
    public Closeable admit() {
        if (!transfers.tryAcquire()) {
            throw new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, "Too many files are being moved.");
        }
        return transfers::release;
    }

    /** Frees what deleted studies and refused submissions have left. */
    @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.MINUTES)
    void sweep() {
        sql.sql("""
        with unused as (
            select sha256 from stored_file f
            where used_at < ?
              and not exists (select from study_file where sha256 = f.sha256)
              and not exists (select from attempt_file where sha256 = f.sha256)
            limit 5000 for update skip locked),
        chunks as (delete from file_chunk where sha256 in (select sha256 from unused))
        delete from stored_file where sha256 in (select sha256 from unused)""")
                .param(Timestamp.from(clock.instant().minus(Duration.ofHours(1))))
                .update();
    }

    private void write(String sha256, long size, HttpServletResponse response) throws IOException {
        response.setContentLengthLong(size);
        for (long position = 0; position * CHUNK_BYTES < size; position++) {
            response.getOutputStream()
                    .write(sql.sql("select content from file_chunk where sha256 = ? and position = ?")
                            .params(sha256, position)
                            .query((row, index) -> row.getBytes(1))
                            .single());
        }
    }
}
