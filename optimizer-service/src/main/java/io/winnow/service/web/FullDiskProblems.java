package io.winnow.service.web;

import io.winnow.model.api.StudyFile;
import io.winnow.service.runtime.DiskSpace;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.StreamUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;

/** Names a full disk in the reply, whichever layer's exception it became. On a 503, workers keep what they were sending. */
@Component
class FullDiskProblems implements WebMvcConfigurer {
    private final DiskSpace disk;

    FullDiskProblems(DiskSpace disk) {
        this.disk = disk;
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        HandlerExceptionResolverComposite usual = new HandlerExceptionResolverComposite();
        usual.setExceptionResolvers(List.copyOf(resolvers));
        resolvers.add(
                0,
                (request, response, handler, thrown) -> disk.explain(thrown)
                        .filter(cause -> !response.isCommitted())
                        .map(cause -> {
                            skipBody(request);
                            String detail =
                                    "This cannot be done now, because " + cause + ". Try again when there is room.";
                            return usual.resolveException(
                                    request,
                                    response,
                                    handler,
                                    new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, detail));
                        })
                        .orElse(null));
    }

    /** A client that is cut off while it sends never reads the reply. */
    private static void skipBody(HttpServletRequest request) {
        try {
            if (request.getUserPrincipal() != null) {
                StreamUtils.copyRange(
                        request.getInputStream(), OutputStream.nullOutputStream(), 0, StudyFile.MAX_TOTAL_BYTES);
            }
        } catch (IOException e) {
            // The body is closed, or the client has gone.
        }
    }
}
