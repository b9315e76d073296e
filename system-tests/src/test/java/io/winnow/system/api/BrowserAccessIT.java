package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.TokenInfo;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the dashboard stands on: cookies, one-time links and event streams. */
@ExtendWith(SharedCoordinator.class)
class BrowserAccessIT {
    private final Api api;
    private final Api browser;

    BrowserAccessIT(Api api) {
        this.api = api;
        this.browser = new Api(api.url(), "");
    }

    private static String cookie(HttpResponse<String> reply) {
        String header = reply.headers().firstValue("Set-Cookie").orElseThrow();
        assertThat(header).contains("HttpOnly", "SameSite=Strict");
        return header.substring(0, header.indexOf(';'));
    }

    private int list(String cookie) throws Exception {
        return browser.send("GET", "/api/v1/studies", "", "Cookie", cookie).statusCode();
    }

    private static String next(Iterator<String> lines, String words) throws Exception {
        return CompletableFuture.supplyAsync(() -> Stream.generate(lines::next)
                        .filter(line -> line.contains(words))
                        .findFirst()
                        .orElseThrow())
                .get(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    @Test
    void aCookieChangesNothingWithoutTheGuardHeaderAndEndsAtSignOut() throws Exception {
        String cookie = cookie(api.send("POST", "/session", ""));
        String pause = "/api/v1/studies/" + api.submit(Study.external()) + "/pause";

        assertThat(cookie).doesNotContain(api.token());
        assertThat(list(cookie)).isEqualTo(200);
        assertThat(browser.send("POST", pause, "", "Cookie", cookie).statusCode())
                .isEqualTo(403);
        assertThat(browser.send("POST", pause, "", "Cookie", cookie, "X-Requested-With", "winnow")
                        .statusCode())
                .isEqualTo(200);
        browser.send("DELETE", "/session", "", "Cookie", cookie, "X-Requested-With", "winnow");
        assertThat(list(cookie)).isEqualTo(401);
    }

    @Test
    void aLinkSignsInOnceAndItsTicketIsNoCookie() throws Exception {
        String link = api.client().signInLink().substring(api.url().length());
        String ticket = link.substring(link.indexOf('=') + 1);
        assertThat(list("winnow-" + URI.create(api.url()).getPort() + "=" + ticket))
                .isEqualTo(401);

        assertThat(list(cookie(browser.send("GET", link, "")))).isEqualTo(200);

        HttpResponse<String> again = browser.send("GET", link, "");
        assertThat(again.headers().firstValue("Set-Cookie")).isEmpty();
        assertThat(again.headers().firstValue("Location")).hasValue("/#/sign-in?expired");
    }

    @Test
    void revokingATokenEndsItsSessionsAndStreams() throws Exception {
        TokenInfo token = api.client().call("POST", "/tokens", new Grant(null, Role.VIEWER, null), TokenInfo.class);
        Api viewer = new Api(api.url(), token.token());
        String cookie = cookie(viewer.send("POST", "/session", ""));

        try (Stream<String> events = viewer.lines("/api/v1/events")) {
            api.client().call("DELETE", "/tokens/" + token.id(), Map.of(), TokenInfo.class);

            assertThat(CompletableFuture.supplyAsync(events::toList)).succeedsWithin(Child.PATIENCE);
            assertThat(list(cookie)).isEqualTo(401);
        }
    }

    @Test
    void streamsBringChangesOfTheirOwnPoolsOnly() throws Exception {
        Study study = Study.external();
        UUID id = api.submit(study);
        Api viewer = api.as(Role.VIEWER, study.pool());
        await().atMost(Child.PATIENCE).until(() -> !api.history(id).isEmpty());

        try (Stream<String> ofStudy = viewer.lines("/api/v1/studies/" + id + "/events");
                Stream<String> ofAll = viewer.lines("/api/v1/events")) {
            Iterator<String> one = ofStudy.iterator();
            Iterator<String> all = ofAll.iterator();
            assertThat(next(one, "event:")).isEqualTo("event:summary");
            UUID foreign = api.submit(Study.external());

            api.expect(200, "POST", id, "/evaluations/1/result", "{'outputs': {'y': 12.5, 'höhe': 1}}");
            api.expect(200, "POST", id, "/cancel", "");

            assertThat(next(one, "succeeded")).contains("\"y\":12.5", "höhe");
            assertThat(next(all, "cancelled")).contains(id.toString()).doesNotContain(foreign.toString());
        }
    }
}
