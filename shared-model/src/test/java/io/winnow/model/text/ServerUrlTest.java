package io.winnow.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.work.Broker;
import java.net.URLEncoder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import org.junit.jupiter.api.Test;

class ServerUrlTest {
    @Test
    void fillsInThePortAndDecodesTheLogin() {
        assertThat(Broker.address("amqps://me:a%2Fb+c@d@rabbit_1/%2F"))
                .isEqualTo(new ServerUrl("amqps", "me", "a/b+c@d", "rabbit_1", 5671, "/", ""));
    }

    @Test
    void aBrokerHasOneHost() {
        assertThatThrownBy(() -> Broker.address("amqp://one,two")).hasMessageContaining("has the form");
    }

    @Test
    void neverShowsThePassword() {
        assertThat(Broker.address("amqp://me:hunter2@host:1")).hasToString("host:1");
        assertThatThrownBy(() -> Broker.address("http://me:hunter2@host")).hasMessageNotContaining("hunter2");
    }

    @Property(seed = "1", tries = 200)
    void anyEscapedPasswordReadsBack(@ForAll @CharRange(to = '\u07ff') String password) {
        String escaped = URLEncoder.encode(password, UTF_8).replace("+", "%20");

        assertThat(Broker.address("amqp://me:" + escaped + "@host").password()).isEqualTo(password);
    }
}
