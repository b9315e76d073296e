package io.winnow.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
class OpenApiRoutes {
    /** Read anew each time, as it is seldom asked for and would otherwise slow every start. */
    @GetMapping("/v3/api-docs")
    JsonNode document(HttpServletRequest request) throws IOException {
        JsonNode document = OpenApiDocument.read();
        String server = Locations.of(request, "").toString();
        if (!server.isEmpty()) {
            document.withArray("/servers").addObject().put("url", server);
        }
        return document;
    }
}
