package io.winnow.service.study;

import io.winnow.service.runtime.DiskSpace;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Says what a running study waits for in the coordinators, and not in the farm. */
@Component
class CoordinatorWaits {
    private final DiskSpace disk;
    private final JdbcClient sql;
    private final InstantSource clock;

    CoordinatorWaits(JdbcClient sql, InstantSource clock, DiskSpace disk) {
        this.disk = disk;
        this.sql = sql;
        this.clock = clock;
    }

    List<String> of(StudyRow study) {
        return Stream.concat(disk.trouble().stream(), plan(study).stream()).toList();
    }

    private List<String> plan(StudyRow study) {
        return sql.sql(
                        "select reason from long_plan where study_id = ? and version = ? and until > ? order by reason desc limit 1")
                .param(study.id())
                .param(study.version())
                .param(Timestamp.from(clock.instant()))
                .query((row, index) -> row.getString(1))
                .list();
    }
}
