package io.winnow.cli.hosting;

import io.winnow.client.command.BadInput;
import io.winnow.model.text.Causes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

final class Ports {
    private static final int HIGHEST = 65_535;

    private Ports() {}

    /** Returns the port, or for 0 one that is free, and refuses one that cannot be listened on. */
    static int check(String host, int port) throws IOException {
        if (port < 0 || port > HIGHEST) {
            throw new BadInput("A port is a number from 0 to " + HIGHEST + ", not " + port + ".");
        }
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new IOException("Cannot listen on port " + port + " of " + host + ": " + Causes.of(e));
        }
    }
}
