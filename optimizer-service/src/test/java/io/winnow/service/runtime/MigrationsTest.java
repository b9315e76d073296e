package io.winnow.service.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.service.TestCoordinator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

class MigrationsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();

    @Test
    @Tag("slow")
    void aMigrationOutlastsEveryTimeLimitAndASecondCoordinatorWaitsForIt(@TempDir Path scripts) throws Exception {
        JdbcClient sql = coordinator.sql();
        sql.sql("create database impatient").update();
        sql.sql("""
                alter database impatient set statement_timeout = '1s';
                alter database impatient set idle_in_transaction_session_timeout = '1s'""").update();
        Files.writeString(scripts.resolve("V1__long.sql"), "select pg_sleep(3); create table once (id int);");
        Settings usual = coordinator.bean(Settings.class);
        Database database = new Database(
                usual.database().jdbcUrl().replace("/postgres?", "/impatient?socketTimeout=1&"),
                usual.database().user(),
                usual.database().password());
        Migrations migrations = new Migrations(new Settings(
                scripts, usual.listener(), database, "", "", Map.of(), usual.lease(), usual.retries(), null));
        Flyway flyway = Flyway.configure()
                .dataSource(database.jdbcUrl(), database.user(), database.password())
                .locations("filesystem:" + scripts)
                .lockRetryCount(0)
                .load();

        CompletableFuture<Void> first =
                CompletableFuture.runAsync(() -> migrations.migrate(flyway), task -> new Thread(task).start());
        await().atMost(Duration.ofMinutes(1))
                .until(() -> first.isDone()
                        || sql.sql("select count(*) > 0 from pg_stat_activity where wait_event = 'PgSleep'")
                                .query(Boolean.class)
                                .single());
        migrations.migrate(flyway);
        first.join();

        assertThat(JdbcClient.create(new PatientDataSource(database))
                        .sql("select success from flyway_schema_history")
                        .query(Boolean.class)
                        .list())
                .containsExactly(true);
    }
}
