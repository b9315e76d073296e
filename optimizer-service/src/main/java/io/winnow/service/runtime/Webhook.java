package io.winnow.service.runtime;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;

/**
 * Where notices go. Whoever knows such a URL can post to it, so neither the errors nor {@link #toString} quote it.
 *
 * @param stallAfter how long a running study may have no run under way before that is told
 */
public record Webhook(URI url, Duration stallAfter) {
    public static final String DEFAULT_STALL_AFTER = "1h";

    private static final int HIGHEST_PORT = 65_535;

    public static Webhook of(String url, Duration stallAfter) {
        URI parsed;
        try {
            parsed = new URI(url.strip());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("this is no URL: " + e.getReason());
        }
        boolean web = "https".equalsIgnoreCase(parsed.getScheme()) || "http".equalsIgnoreCase(parsed.getScheme());
        if (!web || parsed.getHost() == null || parsed.getPort() > HIGHEST_PORT) {
            throw new IllegalArgumentException("it must have the form https://HOST[:PORT]/PATH, or http://");
        }
        if (parsed.getRawUserInfo() != null) {
            throw new IllegalArgumentException(
                    "a login before the host would not be sent; put the secret in the path or the query");
        }
        return new Webhook(parsed, stallAfter);
    }

    @Override
    public String toString() {
        return "Webhook";
    }
}
