package io.winnow.service.web;

import io.winnow.model.text.Json;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.json.ProblemDetailJacksonMixin;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

@Configuration(proxyBeanMethods = false)
class JsonConfiguration {
    /** Above the largest report or heartbeat that a worker can send. */
    private static final int MAX_BODY_BYTES = 2 << 20;

    private static final int MAX_DEPTH = 20;

    @Bean
    JsonMapper jsonMapper() {
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxDocumentLength(MAX_BODY_BYTES)
                .maxNestingDepth(MAX_DEPTH)
                .build();
        return Json.dialect(JsonFactory.builder().streamReadConstraints(limits).build())
                .addMixIn(ProblemDetail.class, ProblemDetailJacksonMixin.class)
                .build();
    }
}
