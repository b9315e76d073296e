package io.winnow.service.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgresql://me:a,b@one,two:5433,[::1]/winnow",
                "jdbc:postgresql://one:5432,two:5433,[::1]:5432/winnow?user=me&password=a,b&targetServerType=any"
            })
    void ofSeveralHostsThePrimaryIsAskedFor(String url) {
        assertThat(Database.parse(url))
                .isEqualTo(new Database(
                        "jdbc:postgresql://one:5432,two:5433,[::1]:5432/winnow?targetServerType=primary&connectTimeout=2",
                        "me",
                        "a,b"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgresql://me:p%40ss@db/winnow?sslmode=require",
                "postgres://me:p@ss@db:5432/winnow?sslmode=require",
                "jdbc:postgresql://db/winnow?user=me&sslmode=require&password=p%40ss",
                "jdbc:postgresql://db:5432/winnow?user=me&sslmode=require&password=p@ss"
            })
    void everyUsualFormGivesAUrlWithoutTheLogin(String url) {
        assertThat(Database.parse(url))
                .isEqualTo(new Database("jdbc:postgresql://db:5432/winnow?sslmode=require", "me", "p@ss"))
                .hasToString("db:5432/winnow");
    }
}
