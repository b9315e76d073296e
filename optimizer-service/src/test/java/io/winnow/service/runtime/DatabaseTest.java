package io.winnow.service.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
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
