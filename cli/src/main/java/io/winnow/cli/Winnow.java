package io.winnow.cli;

import io.winnow.client.command.Commands;
import io.winnow.client.command.Manifest;
import io.winnow.worker.WorkerCommand;
import io.winnow.worker.solver.ProcessGroupPool;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "winnow",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Manifest.class,
        description = "Optimizes designs whose simulations are expensive.",
        subcommands = {
            InitCommand.class,
            ValidateCommand.class,
            TryCommand.class,
            RunCommand.class,
            ServeCommand.class,
            WorkerCommand.class,
            SubmitCommand.class,
            ListCommand.class,
            StatusCommand.class,
            LogsCommand.class,
            PauseCommand.class,
            ResumeCommand.class,
            CancelCommand.class,
            RetryCommand.class,
            AmendCommand.class,
            ExclusionCommand.Exclude.class,
            ExclusionCommand.Include.class,
            CorrectCommand.class,
            ActivityCommand.class,
            CloneCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            ReportCommand.class,
            TokenCommand.class,
            BenchCommand.class,
            CompletionCommand.class
        })
public final class Winnow {
    Winnow() {}

    public static void main(String[] args) {
        System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
        Commands.main(new Winnow(), ProcessGroupPool::closeAll, args);
    }
}
