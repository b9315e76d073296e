package io.winnow.service.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Causes;
import io.winnow.model.text.ServerUrl;
import java.io.IOException;
import java.net.URLEncoder;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A PostgreSQL database. The login is apart from the URL, which libraries write to their logs. */
public record Database(String jdbcUrl, String user, String password) {
    private static final Map<String, Integer> SCHEMES = Map.of("postgresql", 5432, "postgres", 5432);
    private static final String LOGIN_SECONDS = "10";

    /** So that a host which is down leaves time for the next, within the pool's wait for a connection. */
    private static final String SECONDS_FOR_EACH_HOST = "2";

    /** Reads both libpq's form and JDBC's. Of several hosts, the primary is used. */
    public static Database parse(String url) {
        List<ServerUrl> servers = ServerUrl.parseAll(url.strip().replaceFirst("^jdbc:", ""), SCHEMES);
        if (servers.isEmpty()) {
            throw new IllegalArgumentException(
                    "A database's URL has the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE, or several HOST:PORT with commas between");
        }
        ServerUrl server = servers.get(0);
        boolean several = servers.size() > 1;
        String user = server.user();
        String password = server.password();
        StringJoiner rest = new StringJoiner("&", "?", "").setEmptyValue("");
        for (String parameter : server.query().split("&", -1)) {
            if (parameter.startsWith("user=")) {
                user = ServerUrl.decode(parameter.substring("user=".length()));
            } else if (parameter.startsWith("password=")) {
                password = ServerUrl.decode(parameter.substring("password=".length()));
            } else if (!parameter.isEmpty() && !(several && parameter.startsWith("targetServerType="))) {
                rest.add(parameter);
            }
        }
        if (several) {
            rest.add("targetServerType=primary");
            if (!("&" + server.query()).contains("&connectTimeout=")) {
                rest.add("connectTimeout=" + SECONDS_FOR_EACH_HOST);
            }
        }
        String addresses = servers.stream().map(ServerUrl::toString).collect(Collectors.joining(","));
        return new Database(
                "jdbc:postgresql://" + addresses + "/" + URLEncoder.encode(server.path(), UTF_8) + rest,
                user.isEmpty() ? System.getProperty("user.name") : user,
                password);
    }

    /** Fails within seconds, and in one line, if the database cannot be used. */
    public void check() throws IOException {
        Properties login = new Properties();
        login.putAll(Map.of("user", user, "password", password, "loginTimeout", LOGIN_SECONDS));
        try {
            DriverManager.getConnection(jdbcUrl, login).close();
        } catch (SQLException e) {
            throw new IOException("Cannot connect to the database at " + this + ": " + Causes.of(e));
        }
    }

    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("^jdbc:postgresql://", "").replaceFirst("\\?.*", "");
    }
}
