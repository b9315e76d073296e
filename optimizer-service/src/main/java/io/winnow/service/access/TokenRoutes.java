package io.winnow.service.access;

import io.winnow.model.api.Grant;
import io.winnow.model.api.Page;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Json;
import io.winnow.service.web.Paging;
import io.winnow.service.web.Refused;
import java.util.List;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/tokens")
class TokenRoutes {
    private static final List<String> FIELDS = List.of("name", "role", "pools", "ownStudies");

    private final Tokens tokens;

    TokenRoutes(Tokens tokens) {
        this.tokens = tokens;
    }

    /** An unknown field is refused here: a misspelt "pools" would otherwise give a token for all of them. */
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    TokenInfo create(@RequestBody JsonNode body) {
        if (!body.isObject() || !FIELDS.containsAll(body.propertyNames())) {
            throw new Refused(
                    HttpStatus.BAD_REQUEST, "The body is an object with the fields " + FIELDS + " and no other.");
        }
        try {
            return tokens.create(Json.MAPPER.treeToValue(body, Grant.class));
        } catch (JacksonException e) {
            throw new Refused(HttpStatus.BAD_REQUEST, Causes.of(e));
        }
    }

    @GetMapping
    Page<TokenInfo> list(Paging paging) {
        return paging.of(tokens.all());
    }

    @DeleteMapping("/{id}")
    TokenInfo revoke(@PathVariable UUID id) {
        return tokens.revoke(id).orElseThrow(() -> Refused.notFound("token " + id));
    }
}
