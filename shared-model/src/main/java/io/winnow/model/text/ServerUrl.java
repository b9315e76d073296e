package io.winnow.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The address and login of a database or a broker. Its errors and its {@link #toString} leave out the password.
 *
 * @param path without its first slash, decoded
 * @param query as given, or empty
 */
public record ServerUrl(String scheme, String user, String password, String host, int port, String path, String query) {
    // Not java.net.URI, which refuses a host with an underscore and quotes the whole URL in its errors.
    private static final Pattern FORM = Pattern.compile(
            "(?<scheme>[a-zA-Z]+)://(?:(?<user>[^:@/]*)(?::(?<password>.*))?@)??"
                    + "(?<host>[\\w.-]+|\\[[0-9a-fA-F:.]+])(?::(?<port>\\d{1,5}))?(?:/(?<path>[^?]*))?(?:\\?(?<query>.*))?");

    /** @param ports the default port of each scheme that is allowed */
    public static Optional<ServerUrl> parse(String url, Map<String, Integer> ports) {
        Matcher part = FORM.matcher(url.strip());
        String scheme = part.matches() ? part.group("scheme").toLowerCase(Locale.ROOT) : "";
        Integer usualPort = ports.get(scheme);
        if (usualPort == null) {
            return Optional.empty();
        }
        return Optional.of(new ServerUrl(
                scheme,
                decode(part.group("user")),
                decode(part.group("password")),
                part.group("host"),
                part.group("port") == null ? usualPort : Integer.parseInt(part.group("port")),
                decode(part.group("path")),
                requireNonNullElse(part.group("query"), "")));
    }

    /** A plus sign, and a percent sign that starts no escape, stand for themselves. */
    public static String decode(@Nullable String part) {
        return part == null
                ? ""
                : URLDecoder.decode(part.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
