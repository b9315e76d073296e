package io.winnow.service.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** Refers to the coordinator's own routes, though a proxy may have taken a prefix off the request and not said so. */
public final class Locations {
    private static final List<String> PROXY_HEADERS =
            List.of("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP");

    private Locations() {}

    /**
     * A relative reference is right everywhere. But a program that calls the coordinator directly gets a whole path,
     * since it may be appending that to the server's address. No header's value enters either.
     *
     * @param route empty for the root, or else beginning with a slash
     */
    public static URI of(HttpServletRequest request, String route) {
        if (!request.getContextPath().isEmpty() || !(proxied(request) || browser(request))) {
            return URI.create(request.getServletContext().getContextPath() + route);
        }
        int depth = StringUtils.countOccurrencesOf(request.getRequestURI(), "/") - 1;
        return URI.create((depth == 0 ? "." : "/..".repeat(depth).substring(1)) + route);
    }

    /** A default nginx adds no header, but speaks HTTP/1.0. */
    private static boolean proxied(HttpServletRequest request) {
        return request.getProtocol().equals("HTTP/1.0")
                || PROXY_HEADERS.stream().anyMatch(name -> request.getHeader(name) != null);
    }

    private static boolean browser(HttpServletRequest request) {
        return requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "")
                .contains(MediaType.APPLICATION_XHTML_XML_VALUE);
    }
}
