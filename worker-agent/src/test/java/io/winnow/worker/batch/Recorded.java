package io.winnow.worker.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/** What the commands of Son of Grid Engine 8.1.9 and of OpenPBS 23.06 printed, with paths changed. */
final class Recorded {
    private Recorded() {}

    static String output(String name) throws IOException {
        try (InputStream file = requireNonNull(Recorded.class.getResourceAsStream(name), name)) {
            return new String(file.readAllBytes(), UTF_8);
        }
    }
}
