package io.winnow.service.runtime;

import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.LEASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.model.history.EvaluationState;
import io.winnow.service.Response;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.DataAccessException;

/** A database on another machine, whose errors are all that shows of its disk. A trigger raises them here. */
@Tag("slow")
class DiskSpaceTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();

    private void refuseRuns(String state, String message) {
        coordinator.sql().sql("""
                create function refuse() returns trigger language plpgsql
                as $$ begin raise exception '%s' using errcode = '%s'; end $$;
                create trigger refuse before insert on evaluation execute function refuse()""".formatted(message, state)).update();
    }

    @AfterEach
    void makeRoom() {
        coordinator.sql().sql("drop function if exists refuse cascade").update();
        coordinator.pass(HEARTBEAT.multipliedBy(DiskSpace.LOOKS_REMEMBERED));
    }

    private double gauge() {
        return coordinator
                .bean(MeterRegistry.class)
                .get("winnow.disk.full")
                .tag("disk", "database")
                .gauge()
                .value();
    }

    @ParameterizedTest
    @CsvSource({"53100, Auf dem Datenträger ist kein Platz", "XX000, could not extend file: Disk quota exceeded"})
    void aFullDatabaseIsNamedInRepliesOnTheStudyAndInTheGaugeUntilThereIsRoom(String state, String message) {
        TestStudy study = coordinator.study();
        refuseRuns(state, message);

        assertThatThrownBy(study::plan).isInstanceOf(DataAccessException.class);
        assertThat(study.summary().waiting()).containsExactly(DiskSpace.DATABASE_FULL);
        assertThat(gauge()).isEqualTo(1);
        Response reply = study.add("high");
        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.body()).contains(DiskSpace.DATABASE_FULL);

        makeRoom();
        assertThat(study.summary().waiting()).isEmpty();
        assertThat(gauge()).isZero();
        study.plan();
        assertThat(coordinator.publish()).isNotEmpty();
    }

    @Test
    void anotherErrorIsNotTakenForAFullDisk() {
        TestStudy study = coordinator.study();
        refuseRuns("53300", "too many connections");

        assertThat(study.add("high").body()).doesNotContain("disk");
        assertThat(gauge()).isZero();
    }

    @Test
    void noLeaseEndsWhileHeartbeatsCouldNotBeStored() {
        TestStudy study = coordinator.study();
        TestRun run = study.queue();
        TestWorker worker = coordinator.worker();
        worker.take(run);
        worker.fallSilent();
        refuseRuns("53100", "No space left on device");

        for (int step = 0; step < 2 * LEASE.dividedBy(HEARTBEAT); step++) {
            assertThat(study.add("high").status()).isEqualTo(503);
            coordinator.pass(HEARTBEAT);
        }
        makeRoom();
        assertThat(run.state()).isEqualTo(EvaluationState.RUNNING);

        coordinator.pass(LEASE.plus(HEARTBEAT));
        assertThat(run.state()).isEqualTo(EvaluationState.QUEUED);
    }
}
