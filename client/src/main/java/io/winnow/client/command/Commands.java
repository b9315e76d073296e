package io.winnow.client.command;

import io.winnow.client.http.Refusal;
import io.winnow.model.text.Causes;
import io.winnow.model.text.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs a command, and turns its failures into one message and the exit code: 2 for bad input, 1 for any other. */
public final class Commands {
    private static final Duration CLEAN_UP = Duration.ofSeconds(60);
    private static final CountDownLatch SIGNAL = new CountDownLatch(1);

    private Commands() {}

    /**
     * On SIGHUP, SIGINT or SIGTERM the command's thread is interrupted, and the process ends once the command has unwound. So
     * one path cleans up, whichever way a command ends.
     *
     * @param atEnd releases what the whole process holds, once the command has unwound
     */
    public static void main(Object command, Runnable atEnd, String... args) {
        tune();
        Thread main = Thread.currentThread();
        CompletableFuture<Integer> exit = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!exit.isDone()) {
                SIGNAL.countDown();
                main.interrupt();
                Runtime.getRuntime()
                        .halt(exit.completeOnTimeout(1, CLEAN_UP.toSeconds(), TimeUnit.SECONDS)
                                .join());
            }
        }));
        int code = 1;
        try {
            code = new CommandLine(command)
                    .setExpandAtFiles(false)
                    .setExecutionStrategy(parsed -> {
                        try {
                            Trust.install();
                        } catch (BadInput e) {
                            return failed(e);
                        }
                        return new CommandLine.RunLast().execute(parsed);
                    })
                    .setParameterExceptionHandler((thrown, ignored) -> misused(thrown))
                    .setExecutionExceptionHandler((thrown, line, parsed) -> failed(thrown))
                    .execute(args);
        } finally {
            System.out.flush();
            atEnd.run();
            exit.complete(code);
        }
        System.exit(code);
    }

    /** Each of these saves a process or a thread for every run. */
    private static void tune() {
        // With fewer than two threads in the common pool, each reply and each exit would get a new thread.
        System.getProperties().putIfAbsent("java.util.concurrent.ForkJoinPool.common.parallelism", "2");
        // The default starts a helper program first. Java 25 warns that this way is to be removed.
        if (System.getProperty("os.name").equals("Linux") && Runtime.version().feature() < 25) {
            System.getProperties().putIfAbsent("jdk.lang.Process.launchMechanism", "VFORK");
        }
    }

    /** Ends the process with no clean-up, for when any further write could do harm. */
    public static void halt(String why) {
        say(why + " This one stops.");
        Runtime.getRuntime().halt(1);
    }

    /** For after a library call that may have swallowed the interrupt. */
    public static void checkSignal() throws InterruptedException {
        if (SIGNAL.getCount() == 0) {
            throw new InterruptedException();
        }
    }

    /** Whether this process has been signalled to end, or is within that time. */
    public static boolean awaitSignal(Duration time) throws InterruptedException {
        return SIGNAL.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    private static int misused(ParameterException thrown) {
        say(String.valueOf(thrown.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(thrown, System.err);
        say("See '" + thrown.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int failed(Exception thrown) {
        if (SIGNAL.getCount() == 0) {
            say("Stopped.");
            return 1;
        }
        boolean worded = thrown instanceof BadInput || thrown instanceof Refusal;
        say(worded ? String.valueOf(thrown.getMessage()) : Causes.of(thrown));
        return thrown instanceof BadInput || (thrown instanceof Refusal refusal && refusal.badInput()) ? 2 : 1;
    }

    /** Java's own test looks at stdin and stdout, and stdout is often a pipe while stderr is watched. */
    public static boolean stderrIsTerminal() {
        try {
            Process test = new ProcessBuilder("test", "-t", "2")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            return test.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Writes a line of progress or trouble to stderr. */
    public static void say(String line) {
        System.err.println(Text.printable(line));
    }
}
