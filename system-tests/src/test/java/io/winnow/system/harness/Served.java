package io.winnow.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code winnow serve} that has started. */
public record Served(Child process, Api api) implements AutoCloseable {
    public static Served start(Path data, Map<String, String> environment, Object... flags) throws IOException {
        Object[] line = Stream.concat(Stream.of("serve", "--data", data), Stream.of(flags))
                .toArray();
        Child process = Child.winnow(data.getParent(), environment, line);
        try {
            Matcher url = Pattern.compile("serving at (\\S+)\\. ")
                    .matcher(process.says("The admin token is in").err());
            assertThat(url.find()).isTrue();
            return new Served(
                    process,
                    new Api(
                            url.group(1),
                            Files.readString(data.resolve("token")).strip()));
        } catch (RuntimeException | AssertionError e) {
            process.close();
            throw e;
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
