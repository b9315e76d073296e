package io.winnow.client.command;

import io.winnow.client.http.ApiClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the coordinator is. The token is never a flag, as other users can read a process's arguments. */
public final class ServerOptions {
    public static final int DEFAULT_PORT = 8080;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description =
                    "The coordinator, or several with commas between. Default: WINNOW_SERVER, or else http://127.0.0.1:"
                            + DEFAULT_PORT + ".")
    private @Nullable String server;

    public ApiClient client() {
        String address = server != null
                ? server
                : Environment.setting("WINNOW_SERVER").orElse("http://127.0.0.1:" + DEFAULT_PORT);
        String token = Environment.setting("WINNOW_TOKEN")
                .orElseThrow(
                        () -> new BadInput(
                                "Set WINNOW_TOKEN to a token. The coordinator keeps its first one in its data folder, as 'token'."));
        if (!token.matches("\\p{Graph}+")) {
            throw new BadInput("WINNOW_TOKEN holds spaces or other characters that no token has.");
        }
        return BadInput.check("WINNOW_SERVER", () -> new ApiClient(address, token));
    }
}
