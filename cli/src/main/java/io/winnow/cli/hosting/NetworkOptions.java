package io.winnow.cli.hosting;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.command.Environment;
import io.winnow.client.command.ServerOptions;
import io.winnow.service.runtime.Listener;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags by which {@code serve} opens itself to other machines. */
public final class NetworkOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "" + ServerOptions.DEFAULT_PORT,
            description = "The API's port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
    private int port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            defaultValue = Listener.LOOPBACK,
            description =
                    "Where the API and the embedded broker listen; 0.0.0.0 for everywhere. Default: ${DEFAULT-VALUE}.")
    private String host;

    @Option(
            names = "--advertise",
            paramLabel = "NAME",
            description =
                    "The name under which workers reach this machine. Default: --host, or for 0.0.0.0 the machine's name.")
    private @Nullable String advertise;

    @Option(
            names = "--broker-port",
            paramLabel = "N",
            description = "The embedded broker's port. Default: any free one.")
    private int brokerPort;

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE.pem",
            description = "Serve HTTPS and AMQPS with this certificate chain.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE.pem", description = "The certificate's private key, not encrypted.")
    private @Nullable Path key;

    @Option(
            names = "--base-path",
            paramLabel = "PATH",
            description = "Serve under this path, for a proxy that passes its prefix on, such as /node/HOST/PORT.")
    private String basePath = "";

    public Exposure exposure() {
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInput("--host: '" + host + "' is not a known name or address.");
        }
        String name = advertise != null ? advertise : address.isAnyLocalAddress() ? Environment.hostName() : host;
        if (!name.matches("[\\w.-]+|[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*")) {
            throw new BadInput("--advertise takes a host's name or address, with no scheme or port.");
        }
        Listener.Tls tls = tls();
        if (tls == null && !address.isLoopbackAddress()) {
            Commands.say("Without --tls-cert, tokens and passwords cross the network in plain text.");
        }
        return new Exposure(new Listener(host, port, tls, basePath()), name, brokerPort);
    }

    private String basePath() {
        String path = basePath.replaceFirst("/+$", "");
        if (!path.matches("(/[\\w~-][\\w.~-]*)*")) {
            throw new BadInput("--base-path takes a path such as /winnow, made of letters, digits and . _ ~ -");
        }
        return path;
    }

    private Listener.@Nullable Tls tls() {
        if (certificate == null && key == null) {
            return null;
        }
        if (certificate == null || key == null) {
            throw new BadInput("--tls-cert and --tls-key go together.");
        }
        Listener.Tls tls = new Listener.Tls(certificate, key);
        BadInput.check("--tls-cert and --tls-key", () -> tls.pkcs12("check"));
        return tls;
    }
}
