package io.winnow.system.harness;

import io.winnow.client.disk.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives test classes the {@link Api} of one embedded coordinator, with a short lease and a single retry. */
public final class SharedCoordinator implements ParameterResolver {
    private record Running(Path folder, Served served) implements AutoCloseable {
        static Running start() {
            try {
                Path folder = Files.createTempDirectory("winnow");
                return new Running(
                        folder,
                        Served.start(folder.resolve("data"), Map.of(), "--port", 0, "--lease", "4s", "--retries", 1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            served.close();
            Disk.delete(folder);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Api.class;
    }

    @Override
    public Api resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, key -> Running.start(), Running.class)
                .served()
                .api();
    }
}
