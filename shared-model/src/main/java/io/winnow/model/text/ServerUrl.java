package io.winnow.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.List;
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
    private static final String ADDRESS = "([\\w.-]+|\\[[0-9a-fA-F:.]+])(?::(\\d{1,5}))?";
    private static final Pattern ONE_ADDRESS = Pattern.compile(ADDRESS);

    // Not java.net.URI, which refuses a host with an underscore and quotes the whole URL in its errors.
    private static final Pattern FORM =
            Pattern.compile("(?<scheme>[a-zA-Z]+)://(?:(?<user>[^:@/]*)(?::(?<password>.*))?@)??" + "(?<addresses>"
                    + ADDRESS + "(?:," + ADDRESS + ")*)(?:/(?<path>[^?]*))?(?:\\?(?<query>.*))?");

    /** @param ports the default port of each scheme that is allowed */
    public static Optional<ServerUrl> parse(String url, Map<String, Integer> ports) {
        List<ServerUrl> servers = parseAll(url, ports);
        return servers.size() == 1 ? Optional.of(servers.get(0)) : Optional.empty();
    }

    /** One for each host of a URL that may list several, with commas between. Empty if it is no such URL. */
    public static List<ServerUrl> parseAll(String url, Map<String, Integer> ports) {
        Matcher part = FORM.matcher(url.strip());
        String scheme = part.matches() ? part.group("scheme").toLowerCase(Locale.ROOT) : "";
        Integer usualPort = ports.get(scheme);
        if (usualPort == null) {
            return List.of();
        }
        return ONE_ADDRESS
                .matcher(part.group("addresses"))
                .results()
                .map(address -> new ServerUrl(
                        scheme,
                        decode(part.group("user")),
                        decode(part.group("password")),
                        address.group(1),
                        address.group(2) == null ? usualPort : Integer.parseInt(address.group(2)),
                        decode(part.group("path")),
                        requireNonNullElse(part.group("query"), "")))
                .toList();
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
