package io.winnow.worker.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Durations;
import io.winnow.worker.solver.SolverInput;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Calls one of a scheduler's programs, with no shell between. */
final class SchedulerCommand {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** The two streams are kept apart, so that a warning cannot spoil an answer. */
    record Reply(String program, int exit, String out, String err) {
        /** @throws IOException with all that it printed, if it failed */
        String answer() throws IOException {
            if (exit != 0) {
                throw new IOException(message());
            }
            return out;
        }

        /** As {@link #answer}, for a step of a submission, which a failure with these words only puts off. */
        String answerUnless(Pattern busy) throws IOException {
            if (exit != 0 && busy.matcher(message()).find()) {
                throw new Scheduler.Busy(message());
            }
            return answer();
        }

        /** As {@link #answer}, but it is no failure if each of its complaints has these words. */
        String answerDespite(Pattern harmless) throws IOException {
            return message().lines().filter(line -> !line.isBlank()).allMatch(harmless.asPredicate()) ? out : answer();
        }

        String message() {
            String printed = (err.strip() + "\n" + out.strip()).strip();
            return printed.isEmpty() ? program + " ended with exit " + exit : printed;
        }
    }

    private SchedulerCommand() {}

    /** A job inherits the environment, so Winnow's secrets and the variables of the worker's own job are left out of it. */
    static ProcessBuilder prepare(List<String> line) {
        ProcessBuilder builder = new ProcessBuilder(line);
        SolverInput.withhold(builder.environment());
        OwnJob.withhold(builder.environment());
        return builder;
    }

    /**
     * Returns its standard output.
     *
     * @param unset further variables to leave out
     * @throws IOException with what it printed, if it fails
     */
    static String call(List<String> line, Predicate<String> unset) throws IOException, InterruptedException {
        ProcessBuilder builder = prepare(line);
        builder.environment().keySet().removeIf(unset);
        return run(builder).answer();
    }

    static Reply run(List<String> line) throws IOException, InterruptedException {
        return run(prepare(line));
    }

    static Reply run(ProcessBuilder builder) throws IOException, InterruptedException {
        String program = builder.command().get(0);
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            Future<String> out = read(process.getInputStream(), program);
            Future<String> err = read(process.getErrorStream(), program);
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            if (!process.waitFor(PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new TimeoutException();
            }
            return new Reply(
                    program,
                    process.exitValue(),
                    out.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS),
                    err.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(program + " gave no answer within " + Durations.format(PATIENCE));
        } finally {
            // A site's script that hangs must not go on to submit a job that has been given up.
            List<ProcessHandle> children =
                    process.isAlive() ? process.descendants().toList() : List.of();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static Future<String> read(InputStream stream, String program) {
        FutureTask<String> text = new FutureTask<>(() -> new String(stream.readAllBytes(), UTF_8));
        Thread reader = new Thread(text, program);
        reader.setDaemon(true);
        reader.start();
        return text;
    }
}
