package io.winnow.client.http;

import java.net.http.HttpResponse;

/** Words for an error that is no problem document, and so comes from a proxy or from some other server. */
final class ForeignAnswers {
    static final String RAISE_LIMIT = "In nginx, raise client_max_body_size, which is 1 MB by default.";
    static final String TOO_LARGE =
            "A proxy in front of the coordinator refused the request as too large (413). " + RAISE_LIMIT;

    private ForeignAnswers() {}

    static String likelyCause(HttpResponse<?> reply) {
        return switch (reply.statusCode()) {
            case 301, 302, 303, 307, 308 ->
                "It points to "
                        + reply.headers()
                                .firstValue("Location")
                                .orElse("another address")
                                .replaceFirst("\\?.*", "")
                        + ". Is the address right, or does a proxy want a login of its own?";
            case 401, 403, 407 -> "A proxy wants a login of its own, or does not let this machine through.";
            case 502, 503 -> "A proxy cannot reach the coordinator, which may be down or restarting.";
            case 504 ->
                "A proxy gave up waiting for the coordinator, which may still carry out the request."
                        + " In nginx, proxy_read_timeout sets the wait.";
            default -> "Is it a Winnow coordinator, and are the scheme and the path right?";
        };
    }
}
