package io.winnow.service.study;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.StudyDefinition;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/** What a run needs of its study, which stays the same for the study's life and so is read once. */
@Component
public class StudyCache {
    private static final int STUDIES_KEPT = 256;

    /** @param definition whose stop rules may be out of date */
    public record Entry(StudyDefinition definition, List<StudyFile> files) {}

    private final ConcurrentLruCache<UUID, Entry> cache;

    StudyCache(Studies studies, FileStore files) {
        cache = new ConcurrentLruCache<>(
                STUDIES_KEPT, id -> new Entry(studies.require(id).definition(), files.of(id)));
    }

    public Entry of(UUID study) {
        return cache.get(study);
    }
}
