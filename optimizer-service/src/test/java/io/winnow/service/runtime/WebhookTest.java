package io.winnow.service.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "localhost/secret",
                "ftp://localhost/secret",
                "https:///secret",
                "https://localhost/a secret",
                "https://localhost:70000/secret",
                "https://ada:secret@localhost/",
                "https://localhost/%secret"
            })
    void aBadUrlIsRefusedWithoutBeingQuoted(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Webhook.of(url, Duration.ofHours(1)))
                .withMessageNotContaining("localhost")
                .withMessageNotContaining("secret@")
                .withMessageNotContaining("/secret")
                .withNoCause();
    }

    @Test
    void aSignedQueryIsKeptAsItIsAndNotPrinted() {
        String url = "https://localhost:443/invoke?sp=%2Ftriggers%2Frun&sig=secret";
        Webhook webhook = Webhook.of(url, Duration.ofHours(1));

        assertThat(webhook.url()).hasToString(url);
        assertThat(webhook.toString()).doesNotContain("secret");
    }
}
