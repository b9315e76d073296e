package io.winnow.cli;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.ServerOptions;
import io.winnow.model.api.Grant;
import io.winnow.model.api.Role;
import io.winnow.model.api.TokenInfo;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "token",
        description = "Makes, lists and revokes tokens. Needs an admin's token.",
        footer = "%nExample: winnow token create --role worker --pool cfd --name 'rack 3'")
final class TokenCommand {
    private static final String TOKENS = "/tokens";

    @Command(description = "Makes a token and prints it. It cannot be shown again.")
    void create(
            @Option(
                            names = "--role",
                            paramLabel = "ROLE",
                            description =
                                    "admin, submitter, viewer or worker. Required, unless --own-studies is given.")
                    @Nullable
                    String role,
            @Option(
                            names = "--own-studies",
                            description = "Makes a submitter that can change only the studies which its name owns.")
                    boolean ownStudies,
            @Option(
                            names = "--pool",
                            split = ",",
                            paramLabel = "NAME",
                            description = "Limits it to these pools. Default: all.")
                    @Nullable
                    List<String> pools,
            @Option(
                            names = "--name",
                            paramLabel = "TEXT",
                            description = "Its name in the list and the record, and the owner of its studies.")
                    @Nullable
                    String name,
            @Mixin ServerOptions server,
            @Mixin Output output)
            throws IOException, InterruptedException {
        if (role == null && !ownStudies) {
            throw new BadInput("Give --role, as admin, submitter, viewer or worker, or give --own-studies.");
        }
        Role parsed = role == null ? Role.SUBMITTER : BadInput.check("--role", () -> Words.parse(Role.class, role));
        Grant grant = BadInput.check("token create", () -> new Grant(name, parsed, pools, ownStudies));
        TokenInfo made = server.client().call("POST", TOKENS, grant, TokenInfo.class);
        output.print(made, () -> String.valueOf(made.token()));
    }

    @Command(description = "Lists the tokens, without their secrets.")
    void list(@Mixin ServerOptions server, @Mixin Output output) throws IOException, InterruptedException {
        List<TokenInfo> tokens = server.client().list(TOKENS, 0, TokenInfo.class);
        output.print(tokens, () -> tokens.stream().map(TokenCommand::line).collect(Collectors.joining("\n")));
    }

    @Command(description = "Revokes a token at once. Workers that use it stop their runs and end.")
    void revoke(
            @Parameters(paramLabel = "ID", description = "The id that list prints.") String id,
            @Mixin ServerOptions server,
            @Mixin Output output)
            throws IOException, InterruptedException {
        TokenInfo revoked = server.client().call("DELETE", TOKENS + "/" + Ids.parse(id), Map.of(), TokenInfo.class);
        output.print(revoked, () -> line(revoked));
    }

    private static String line(TokenInfo token) {
        return String.format(
                "%s  %-9s  %-7s  %s  (%s%s)",
                token.id(),
                Words.of(token.role()),
                token.revoked() == null ? "valid" : "revoked",
                token.name(),
                token.pools().isEmpty() ? "all pools" : String.join(", ", token.pools()),
                token.ownStudies() ? "; own studies only" : "");
    }
}
