package io.winnow.service.access;

import io.winnow.model.text.Sha256;
import io.winnow.service.runtime.Settings;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tokens that open the API. Only their hashes are stored; they are random, so a fast hash is enough. */
@Component
class Tokens {
    private final JdbcClient sql;

    Tokens(JdbcClient sql, Settings settings) {
        this.sql = sql;
        sql.sql("insert into token (id, sha256, created_at) values (?, ?, now()) on conflict (sha256) do nothing")
                .params(UUID.randomUUID(), Sha256.of(settings.adminToken()))
                .update();
    }

    Optional<UUID> find(String token) {
        return sql.sql("select id from token where sha256 = ?")
                .param(Sha256.of(token))
                .query(UUID.class)
                .optional();
    }
}
