package io.winnow.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Scratch;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;

/** Headers that make a browser save what came from users, and run none of it. */
public final class Downloads {
    private Downloads() {}

    public static void prepare(HttpServletResponse response, String name, String type) {
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(name.replaceAll("[\\p{Cc}/\\\\]", "_"), UTF_8)
                        .build()
                        .toString());
        response.setHeader("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'");
    }

    /** With its length, so that a download which breaks off cannot pass for a whole one. */
    public static void send(HttpServletResponse response, String name, String type, Scratch text) throws IOException {
        prepare(response, name, type + ";charset=UTF-8");
        response.setContentLengthLong(text.size());
        text.from(0).transferTo(response.getOutputStream());
    }

    public static void send(HttpServletResponse response, String name, String type, String text) throws IOException {
        prepare(response, name, type + ";charset=UTF-8");
        byte[] bytes = text.getBytes(UTF_8);
        // In HTTP/1.0, which nginx speaks to us, nothing else tells a download that was cut short from a whole one.
        response.setContentLength(bytes.length);
        response.getOutputStream().write(bytes);
    }
}
