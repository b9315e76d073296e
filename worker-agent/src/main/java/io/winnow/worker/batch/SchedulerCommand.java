package io.winnow.worker.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Durations;
import io.winnow.worker.solver.SolverInput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** Calls one of a scheduler's programs, with no shell between. */
final class SchedulerCommand {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private SchedulerCommand() {}

    /**
     * Returns what it printed. A job inherits the environment, so Winnow's secrets are left out of it.
     *
     * @param unset further variables to leave out
     * @throws IOException with what it printed, if it fails
     */
    static String call(List<String> line, Predicate<String> unset) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
        SolverInput.withhold(builder.environment());
        builder.environment().keySet().removeIf(unset);
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            FutureTask<byte[]> output = new FutureTask<>(process.getInputStream()::readAllBytes);
            Thread reader = new Thread(output, line.get(0));
            reader.setDaemon(true);
            reader.start();
            String printed = new String(output.get(PATIENCE.toSeconds(), TimeUnit.SECONDS), UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(
                        printed.isBlank() ? line.get(0) + " ended with exit " + process.exitValue() : printed.strip());
            }
            return printed;
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(line.get(0) + " gave no answer within " + Durations.format(PATIENCE));
        } finally {
            process.destroyForcibly();
        }
    }
}
