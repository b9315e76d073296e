package io.winnow.client.command;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;

public final class Environment {
    private Environment() {}

    public static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return setting("HOSTNAME").orElse("localhost");
        }
    }

    /** A setting that is empty counts as not set, which is what a compose file or a unit makes of a missing one. */
    public static Optional<String> setting(String name) {
        return Optional.ofNullable(System.getenv(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
