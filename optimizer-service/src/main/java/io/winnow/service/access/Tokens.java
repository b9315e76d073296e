package io.winnow.service.access;

import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.text.Secrets;
import io.winnow.model.text.Sha256;
import io.winnow.model.text.Words;
import io.winnow.service.runtime.Settings;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tokens that open the API. Only their hashes are stored; they are random, so a fast hash is enough. */
@Component
public class Tokens {
    private final JdbcClient sql;
    private final InstantSource clock;

    Tokens(JdbcClient sql, Settings settings, InstantSource clock) {
        this.sql = sql;
        this.clock = clock;
        settings.firstTokens()
                .forEach((role, token) -> add(new Grant("first " + Words.of(role), role, List.of()), token));
    }

    private Optional<TokenInfo> add(Grant grant, String token) {
        return sql.sql("""
                        insert into token (id, sha256, name, role, pools, own_studies, created_at)
                        values (?, ?, ?, ?, ?, ?, ?)
                        on conflict (sha256) do nothing returning *""")
                .params(
                        UUID.randomUUID(),
                        Sha256.of(token),
                        grant.name(),
                        grant.role().name(),
                        grant.pools().toArray(String[]::new),
                        grant.ownStudies(),
                        Timestamp.from(clock.instant()))
                .query((row, index) -> info(row, token))
                .optional();
    }

    TokenInfo create(Grant grant) {
        return add(grant, Secrets.generate()).orElseThrow();
    }

    /** Asks the database each time, so a revocation holds at once on every coordinator. */
    Optional<Caller> find(String token) {
        return caller("select * from token where sha256 = :sha256 and revoked_at is null", token);
    }

    /** @param query gives the token that a secret's hash, {@code :sha256}, stands for at the time {@code :now} */
    Optional<Caller> caller(String query, String secret) {
        return sql.sql(query)
                .param("sha256", Sha256.of(secret))
                .param("now", Timestamp.from(clock.instant()))
                .query((row, index) -> info(row, null))
                .optional()
                .map(found -> new Caller(
                        found.id(), new Grant(found.name(), found.role(), found.pools(), found.ownStudies())));
    }

    public Set<UUID> revoked() {
        return sql.sql("select id from token where revoked_at is not null")
                .query((row, index) -> row.getObject(1, UUID.class))
                .set();
    }

    List<TokenInfo> all() {
        return sql.sql("select * from token order by created_at, id")
                .query((row, index) -> info(row, null))
                .list();
    }

    Optional<TokenInfo> revoke(UUID id) {
        return sql.sql("update token set revoked_at = coalesce(revoked_at, ?) where id = ? returning *")
                .params(Timestamp.from(clock.instant()), id)
                .query((row, index) -> info(row, null))
                .optional();
    }

    private static TokenInfo info(ResultSet row, @Nullable String token) throws SQLException {
        Timestamp revoked = row.getTimestamp("revoked_at");
        return new TokenInfo(
                row.getObject("id", UUID.class),
                row.getString("name"),
                Role.valueOf(row.getString("role")),
                List.of((String[]) row.getArray("pools").getArray()),
                row.getBoolean("own_studies"),
                row.getTimestamp("created_at").toInstant(),
                revoked == null ? null : revoked.toInstant(),
                token);
    }
}
