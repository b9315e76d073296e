package io.winnow.cli;

import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.ServerOptions;
import java.util.UUID;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The study that a client command is about. */
final class RemoteStudy {
    @Parameters(index = "0", paramLabel = "ID", description = "The id that submit and list print.")
    private String id;

    @Mixin
    private ServerOptions server;

    UUID id() {
        return Ids.parse(id);
    }

    StudyApi api() {
        return new StudyApi(server.client());
    }
}
