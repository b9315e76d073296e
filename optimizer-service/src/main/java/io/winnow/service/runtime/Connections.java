package io.winnow.service.runtime;

import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.stereotype.Component;

/** Gives Spring the database as a bean: in a property, a password with <code>${</code> in it would be expanded. */
@Component
class Connections implements JdbcConnectionDetails {
    private final Database database;

    Connections(Settings settings) {
        this.database = settings.database();
    }

    @Override
    public String getJdbcUrl() {
        return database.jdbcUrl();
    }

    @Override
    public String getUsername() {
        return database.user();
    }

    @Override
    public String getPassword() {
        return database.password();
    }
}
