package io.winnow.service.runtime;

import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.stereotype.Component;

/** Migrates the database, unless a later Winnow has. Flyway alone would carry on, on tables that it does not know. */
@Component
class Migrations implements FlywayMigrationStrategy {
    private static final int FOR_EVER = -1;

    private final Database database;

    Migrations(Settings settings) {
        database = settings.database();
    }

    /** Takes as long as it needs, and waits as long for another coordinator that is at it. */
    @Override
    public void migrate(Flyway pooled) {
        Flyway flyway = Flyway.configure(pooled.getConfiguration().getClassLoader())
                .configuration(pooled.getConfiguration())
                .dataSource(new PatientDataSource(database))
                .lockRetryCount(FOR_EVER)
                .load();
        refuseNewer(flyway);
        flyway.migrate();
        // The one that was waited for may have been of a later release.
        refuseNewer(flyway);
    }

    private static void refuseNewer(Flyway flyway) {
        for (MigrationInfo migration : flyway.info().applied()) {
            if (migration.getState() == MigrationState.FUTURE_SUCCESS) {
                throw new IllegalStateException(
                        "The database is newer than this Winnow, which does not know its migration "
                                + migration.getVersion()
                                + ". Upgrade Winnow, or restore a backup from before. Nothing was changed.");
            }
        }
    }
}
