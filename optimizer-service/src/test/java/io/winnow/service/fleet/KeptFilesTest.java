package io.winnow.service.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.service.RawReply;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.study.FileStore;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.http.ContentDisposition;
import org.springframework.web.util.UriUtils;

class KeptFilesTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestRun run = coordinator.study().queue();
    private final TestAttempt attempt = coordinator.worker().take(run);
    private final String files = "/api/v1/studies/" + run.study().id() + "/evaluations/" + run.number() + "/files/";

    private Response keep(String name, String content) {
        return attempt.worker()
                .request("PUT", "/attempts/" + attempt.id() + "/kept?path=" + URLEncoder.encode(name, UTF_8), content);
    }

    @Test
    @Tag("slow")
    void aFileOfAnyNameComesBackUnderIt() throws IOException {
        List<String> names = new ArrayList<>(List.of(
                "span_50%.dat",
                "a%2Fb", "%00", "%2e%2e/b", "..;/b", ";", "a;b/c;d=e", "a\\..\\b", "größe 🌍", "a\u2028b"));
        IntStream.range(1, 128)
                .filter(sign -> !Character.isLetterOrDigit(sign))
                .forEach(sign -> names.add("a" + (char) sign + "b.dat"));

        for (String name : names) {
            String content = "file " + names.indexOf(name);
            keep(name, content).ok();
            String escaped = UriUtils.encode(name, UTF_8).replace("%2F", "/");
            String asAnOldNginxSendsIt = escaped.replace("%3B", ";")
                    .replace("%5B", "[")
                    .replace("%5C", "\\")
                    .replace("%22", "\"");
            for (String path : List.of(escaped, asAnOldNginxSendsIt)) {
                RawReply reply = RawReply.of(coordinator, "GET", files + path, "", coordinator.authorization());

                assertThat(reply.body()).as(path).isEqualTo(content);
                assertThat(ContentDisposition.parse(reply.headers().get("Content-Disposition"))
                                .getFilename())
                        .isEqualTo(name.substring(name.lastIndexOf('/') + 1).replaceAll("[\\p{Cc}\\\\]", "_"));
            }
        }
    }

    @Test
    void anOddNameStillNeedsAToken() throws IOException {
        keep("a;b.dat", "secret").ok();

        RawReply.of(coordinator, "GET", files + "a;b.dat", "", "Accept: */*").problem(401);
    }

    @Test
    void anEmptyPathTellsWhetherAFileWouldBeTaken() throws IOException {
        assertThat(keep("", "").status()).isEqualTo(400);

        List<Closeable> transfers = IntStream.range(0, 16)
                .mapToObj(i -> coordinator.bean(FileStore.class).admit())
                .toList();
        int whileBusy = keep("", "").status();
        for (Closeable transfer : transfers) {
            transfer.close();
        }

        assertThat(whileBusy).isEqualTo(503);
    }
}
