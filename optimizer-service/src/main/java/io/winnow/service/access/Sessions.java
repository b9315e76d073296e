package io.winnow.service.access;

import io.winnow.model.text.Secrets;
import io.winnow.model.text.Sha256;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.util.WebUtils;

/** Browsers that are signed in. A session stands for a token, and ends when that is revoked. */
@Component
class Sessions {
    private static final Duration LIFE = Duration.ofDays(30);
    private static final Duration TICKET_LIFE = Duration.ofDays(1);

    private final JdbcClient sql;
    private final InstantSource clock;
    private final Tokens tokens;

    Sessions(JdbcClient sql, Tokens tokens, InstantSource clock) {
        this.sql = sql;
        this.clock = clock;
        this.tokens = tokens;
    }

    Optional<Caller> find(HttpServletRequest request) {
        return secret(request).flatMap(secret -> tokens.caller("""
        select t.* from session s join token t on t.id = s.token_id
        where s.sha256 = :sha256 and not ticket and expires_at > :now and revoked_at is null""", secret));
    }

    void open(Caller caller, HttpServletRequest request, HttpServletResponse response) {
        setCookie(request, response, add(caller, false, LIFE), LIFE);
    }

    /** A one-time link need not show that it was opened over TLS, but the first request of its page does. */
    void secure(HttpServletRequest request, HttpServletResponse response) {
        if (!request.isSecure() && tlsAtProxy(request)) {
            secret(request).ifPresent(secret -> setCookie(request, response, secret, LIFE));
        }
    }

    void close(HttpServletRequest request, HttpServletResponse response) {
        secret(request)
                .ifPresent(secret -> sql.sql("delete from session where sha256 = ?")
                        .param(Sha256.of(secret))
                        .update());
        setCookie(request, response, "", Duration.ZERO);
    }

    String issueTicket(Caller caller) {
        return add(caller, true, TICKET_LIFE);
    }

    /** Works once for each ticket. */
    Optional<Caller> redeem(String ticket) {
        return tokens.caller("""
        delete from session s using token t
        where s.sha256 = :sha256 and ticket and expires_at > :now and t.id = s.token_id and revoked_at is null
        returning t.*""", ticket);
    }

    private String add(Caller caller, boolean ticket, Duration life) {
        sql.sql("delete from session where expires_at < ?")
                .param(Timestamp.from(clock.instant()))
                .update();
        String secret = Secrets.generate();
        sql.sql("insert into session values (?, ?, ?, ?)")
                .params(
                        Sha256.of(secret),
                        caller.token(),
                        ticket,
                        Timestamp.from(clock.instant().plus(life)))
                .update();
        return secret;
    }

    /** Browsers share cookies between the ports of a host, and each {@code winnow run} has a port of its own. */
    private static String cookieName(HttpServletRequest request) {
        return "winnow-" + request.getServerPort();
    }

    private static Optional<String> secret(HttpServletRequest request) {
        return Optional.ofNullable(WebUtils.getCookie(request, cookieName(request)))
                .map(Cookie::getValue);
    }

    /** These headers can only add the Secure flag, so a forged one harms nobody but its sender. */
    private static boolean tlsAtProxy(HttpServletRequest request) {
        return Stream.of("X-Forwarded-Proto", HttpHeaders.ORIGIN, HttpHeaders.REFERER)
                .map(request::getHeader)
                .anyMatch(value -> value != null && value.startsWith("https"));
    }

    /** With no path, a browser keeps it for the folder of the route that set it, which is ours under any prefix. */
    private static void setCookie(
            HttpServletRequest request, HttpServletResponse response, String value, Duration life) {
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                ResponseCookie.from(cookieName(request), value)
                        .httpOnly(true)
                        .sameSite("Strict")
                        .secure(request.isSecure() || tlsAtProxy(request))
                        .maxAge(life)
                        .build()
                        .toString());
    }
}
