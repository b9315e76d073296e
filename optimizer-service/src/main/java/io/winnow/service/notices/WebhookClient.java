package io.winnow.service.notices;

import io.winnow.model.text.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.springframework.util.function.SingletonSupplier;

/** Posts to the webhook. It follows no redirect, and reads no more of an answer than its status. */
final class WebhookClient {
    /** Well within the shortest wait of {@link NoticeOutbox}, so that two tries never overlap. */
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final URI url;
    private final SingletonSupplier<HttpClient> usual =
            SingletonSupplier.of(() -> builder().build());
    private final SingletonSupplier<HttpClient> publicTrust = SingletonSupplier.of(WebhookClient::withPlatformTrust);

    WebhookClient(URI url) {
        this.url = url;
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(TIMEOUT);
    }

    private static HttpClient withPlatformTrust() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, null, null);
            return builder().sslContext(context).build();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Why it was not delivered, in words that hold no part of the URL; empty if it was. */
    Optional<String> post(String json) throws InterruptedException {
        try {
            int status = status(json);
            return status / 100 == 2 ? Optional.empty() : Optional.of("it answered " + status);
        } catch (IOException e) {
            return Optional.of(Causes.of(e).replace(url.getHost(), "its host"));
        }
    }

    private int status(String json) throws IOException, InterruptedException {
        try {
            return status(usual.obtain(), json);
        } catch (SSLHandshakeException e) {
            // WINNOW_CA_FILE replaces the platform's certificates, by which a public service is known.
            return status(publicTrust.obtain(), json);
        }
    }

    private int status(HttpClient client, String json) throws IOException, InterruptedException {
        HttpResponse<InputStream> answer = client.send(
                HttpRequest.newBuilder(url)
                        .timeout(TIMEOUT)
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                HttpResponse.BodyHandlers.ofInputStream());
        answer.body().close();
        return answer.statusCode();
    }
}
