package io.winnow.service.web;

import io.winnow.model.text.Json;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.core.json.JsonWriteFeature;

/** Answers with a problem document, in place of Tomcat's HTML, where a request fails out of the reach of {@link Problems}. */
final class ProblemValve extends ErrorReportValve {
    record Problem(String title, int status, String detail) {}

    private final String basePath;

    ProblemValve(String basePath) {
        this.basePath = basePath;
    }

    @Override
    protected void report(Request request, Response response, @Nullable Throwable thrown) {
        HttpStatus status = HttpStatus.resolve(response.getStatus());
        if (status == null || !status.isError() || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        Problem problem =
                new Problem(status.getReasonPhrase(), status.value(), detail(status, request, response, thrown));
        try {
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer body = response.getReporter();
            if (body != null) {
                body.write(Json.MAPPER
                        .writer()
                        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .writeValueAsString(problem));
                response.finishResponse();
            }
        } catch (IOException | IllegalStateException ignored) {
            // The sender has gone.
        }
    }

    private String detail(HttpStatus status, Request request, Response response, @Nullable Throwable thrown) {
        if (status == HttpStatus.INTERNAL_SERVER_ERROR) {
            return "The coordinator failed. Its log has the cause.";
        }
        if (status == HttpStatus.NOT_FOUND && request.getContext() == null) {
            return "This coordinator serves under " + basePath + "/. Add that to its address.";
        }
        String cause = thrown == null ? response.getMessage() : thrown.getMessage();
        return cause == null || cause.isBlank()
                ? "The request cannot be read."
                : "The request cannot be read: " + cause;
    }
}
