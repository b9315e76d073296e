package io.winnow.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.text.Json;

/** The API's answer to a request. */
public record Response(int status, String body) {
    /** Fails the test if the request was refused. */
    public Response ok() {
        assertThat(status).as(body).isBetween(200, 299);
        return this;
    }

    public <T> T as(Class<T> type) {
        return Json.MAPPER.readValue(ok().body, type);
    }
}
