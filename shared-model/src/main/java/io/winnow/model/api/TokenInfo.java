package io.winnow.model.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** @param token the secret itself, which is given once, when the token is made */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TokenInfo(
        UUID id,
        String name,
        Role role,
        List<String> pools,
        @JsonSetter(nulls = Nulls.AS_EMPTY) boolean ownStudies,
        Instant created,
        @Nullable Instant revoked,
        @Nullable String token) {}
