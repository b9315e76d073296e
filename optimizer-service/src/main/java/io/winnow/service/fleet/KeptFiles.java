package io.winnow.service.fleet;

import io.winnow.model.api.KeptFile;
import io.winnow.model.api.StudyFile;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.FileStore;
import io.winnow.service.web.Downloads;
import io.winnow.service.web.Refused;
import jakarta.servlet.http.HttpServletResponse;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.FileSystemResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.StreamUtils;

/** The output files that workers send from the folders of their runs. */
@Component
class KeptFiles {
    private static final Map<String, String> PICTURES = Map.of(
            "png",
            "image/png",
            "jpg",
            "image/jpeg",
            "jpeg",
            "image/jpeg",
            "gif",
            "image/gif",
            "webp",
            "image/webp",
            "svg",
            "image/svg+xml");

    private record Stored(String sha256, long size) {}

    private final JdbcClient sql;
    private final FileStore store;
    private final Attempts attempts;
    private final Path uploads;

    KeptFiles(JdbcClient sql, FileStore store, Attempts attempts, Settings settings) {
        this.sql = sql;
        this.store = store;
        this.attempts = attempts;
        this.uploads = settings.uploads();
    }

    void store(UUID worker, UUID attempt, String path, InputStream content) throws IOException {
        if (attempts.evaluationOf(worker, attempt).isEmpty()) {
            throw Refused.notFound("attempt " + attempt + " of this worker");
        }
        List<KeptFile> others =
                of(attempt).stream().filter(file -> !file.path().equals(path)).toList();
        long room = KeptFile.MAX_TOTAL_BYTES
                - others.stream().mapToLong(KeptFile::size).sum();
        Path copy = Files.createTempFile(uploads, "kept", null);
        try (Closeable unused = store.admit();
                OutputStream out = Files.newOutputStream(copy)) {
            // Last, so that a worker whose upload broke off can learn with an empty path what else stood in its way.
            StudyFile.checkKeptPath(path);
            long size = StreamUtils.copyRange(content, out, 0, room);
            if (size > room || others.size() >= KeptFile.MAX_FILES) {
                throw new Refused(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "A run may keep at most " + KeptFile.MAX_FILES + " files and "
                                + (KeptFile.MAX_TOTAL_BYTES >> 20) + " MiB.");
            }
            sql.sql("""
        insert into attempt_file (attempt_id, path, sha256) values (?, ?, ?)
        on conflict (attempt_id, path) do update set sha256 = excluded.sha256""")
                    .params(attempt, path, store.store(new FileSystemResource(copy), size))
                    .update();
        } finally {
            Files.delete(copy);
        }
    }

    List<KeptFile> of(UUID attempt) {
        return sql.sql(
                        "select path, size from attempt_file join stored_file using (sha256) where attempt_id = ? order by path")
                .param(attempt)
                .query((row, index) -> new KeptFile(row.getString(1), row.getLong(2)))
                .list();
    }

    /** With no attempt named, the file is that of the first to succeed, or else of the latest that has one. */
    void send(EvaluationRow evaluation, @Nullable UUID attempt, String path, HttpServletResponse response)
            throws IOException {
        Stored file = sql.sql("""
        select sha256, size from attempt a join attempt_file on attempt_id = a.id join stored_file using (sha256)
        where evaluation_id = ? and path = ? and a.id = coalesce(cast(? as uuid), a.id)
        order by case when outcome = 'SUCCEEDED' then ended_at end, started_at desc limit 1""")
                .param(evaluation.id())
                .param(path)
                .param(attempt)
                .query(Stored.class)
                .optional()
                .orElseThrow(() -> Refused.notFound("kept file '" + path + "'"));
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        Downloads.prepare(
                response,
                path.substring(path.lastIndexOf('/') + 1),
                PICTURES.getOrDefault(extension, MediaType.APPLICATION_OCTET_STREAM_VALUE));
        store.send(file.sha256(), file.size(), response);
    }
}
