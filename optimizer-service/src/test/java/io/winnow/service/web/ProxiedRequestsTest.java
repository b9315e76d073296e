package io.winnow.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.service.RawReply;
import io.winnow.service.TestCoordinator;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiedRequestsTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();

    @ParameterizedTest
    @CsvSource({
        "Origin: https://site.example, true",
        "X-Forwarded-Proto: https, true",
        "Origin: http://site.example, false"
    })
    void theCookieIsSecureIfTheBrowserUsesTlsAndNamesNoPath(String header, boolean secure) throws IOException {
        String cookie = RawReply.of(coordinator, "POST", "/session", "", coordinator.authorization(), header)
                .headers()
                .get("Set-Cookie");

        assertThat(cookie).contains("HttpOnly", "SameSite=Strict").doesNotContain("Path");
        assertThat(cookie.contains("; Secure")).isEqualTo(secure);
    }

    @Test
    void noForwardedHeaderSteersARedirect() throws IOException {
        RawReply reply = RawReply.of(
                coordinator, "GET", "/sign-in", "", "X-Forwarded-Host: other.example", "X-Forwarded-Prefix: /other");

        assertThat(reply.headers()).containsEntry("Location", "./#/sign-in");
    }
}
