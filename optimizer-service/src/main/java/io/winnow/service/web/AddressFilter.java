package io.winnow.service.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Refuses a path or query that is not text, and escapes again what a proxy has unescaped in the path. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class AddressFilter extends OncePerRequestFilter {
    /** nginx passes on brackets bare, and before 1.21.1 the others too. */
    static final String UNESCAPED_BY_PROXIES = "\"<>[\\]^`{|}";

    /** A bare semicolon would begin a parameter, and so cut a file's name short. */
    private static final Pattern BARE = Pattern.compile("[;" + Pattern.quote(UNESCAPED_BY_PROXIES) + "]");

    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})|%00");

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (!isText(request.getRequestURI() + "?" + requireNonNullElse(request.getQueryString(), ""))) {
            response.sendError(
                    HttpServletResponse.SC_BAD_REQUEST,
                    "its path and query must be percent-encoded UTF-8, with no %00. Write a percent sign as %25.");
            return;
        }
        chain.doFilter(BARE.matcher(request.getRequestURI()).find() ? new Escaped(request) : request, response);
    }

    private static boolean isText(String address) {
        if (BAD_ESCAPE.matcher(address).find()) {
            return false;
        }
        try {
            byte[] bytes = URLDecoder.decode(address, ISO_8859_1).getBytes(ISO_8859_1);
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static final class Escaped extends HttpServletRequestWrapper {
        Escaped(HttpServletRequest request) {
            super(request);
        }

        @Override
        public String getRequestURI() {
            return BARE.matcher(super.getRequestURI())
                    .replaceAll(bare -> "%%%02X".formatted((int) bare.group().charAt(0)));
        }
    }
}
