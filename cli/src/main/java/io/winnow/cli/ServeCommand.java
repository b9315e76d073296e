package io.winnow.cli;

import io.winnow.cli.hosting.Host;
import io.winnow.cli.hosting.HostOptions;
import io.winnow.cli.hosting.NetworkOptions;
import io.winnow.worker.command.Commands;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {
            "Runs the coordinator. It uses the servers at WINNOW_DATABASE_URL and WINNOW_BROKER_URL,",
            "and starts an embedded one for each that is not set."
        })
final class ServeCommand implements Callable<Integer> {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = ".winnow/server",
            description = "Where the admin token, the log and the embedded database go. Default: ${DEFAULT-VALUE}.")
    private Path data;

    @Mixin
    private NetworkOptions network;

    @Mixin
    private HostOptions options;

    @Override
    public Integer call() throws IOException {
        try (Host host = Host.start(data, network.exposure(), options)) {
            Commands.say("Winnow is serving at " + host.url() + ". The admin token is in " + host.tokenFile()
                    + ", and the log in " + host.logFile() + ".");
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Commands.say("Stopped.");
        }
        return 0;
    }
}
