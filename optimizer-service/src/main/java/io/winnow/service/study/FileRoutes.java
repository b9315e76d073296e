package io.winnow.service.study;

import io.winnow.service.web.Downloads;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Gives people the files that travel with a study. */
@RestController
class FileRoutes {
    private final Studies studies;
    private final FileStore store;

    FileRoutes(Studies studies, FileStore store) {
        this.studies = studies;
        this.store = store;
    }

    @GetMapping("/api/v1/studies/{id}/files/{sha256}")
    void download(@PathVariable UUID id, @PathVariable String sha256, HttpServletResponse response) throws IOException {
        UUID study = studies.visible(id).id();
        Downloads.prepare(response, sha256, MediaType.APPLICATION_OCTET_STREAM_VALUE);
        store.send(study, sha256, response);
    }
}
