package io.winnow.service.runtime;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Connections for migrations, with none of the time limits of our pool, of the URL or of the server's own settings. */
final class PatientDataSource extends DriverManagerDataSource {
    /** By name, since the last two are missing from older servers. */
    private static final String NO_LIMITS = """
        select set_config(name, '0', false) from pg_settings
        where name in ('statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout',
                       'idle_session_timeout', 'transaction_timeout')""";

    PatientDataSource(Database database) {
        super(database.jdbcUrl(), database.user(), database.password());
    }

    @Override
    protected Connection getConnectionFromDriverManager(String url, Properties login) throws SQLException {
        // With no limit on time, only probes show either side that the other's host has died.
        login.setProperty("tcpKeepAlive", "true");
        Connection connection = super.getConnectionFromDriverManager(url, login);
        try (Statement statement = connection.createStatement()) {
            connection.setNetworkTimeout(Runnable::run, 0);
            statement.execute(NO_LIMITS);
            statement.execute("set tcp_keepalives_idle = 60");
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
