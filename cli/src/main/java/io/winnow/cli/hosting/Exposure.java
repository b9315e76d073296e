package io.winnow.cli.hosting;

import io.winnow.service.runtime.Listener;

/**
 * Who can reach a coordinator and its embedded broker.
 *
 * @param advertised the name under which workers reach this machine
 * @param brokerPort 0 for any free one
 */
public record Exposure(Listener api, String advertised, int brokerPort) {
    public static Exposure local(int port) {
        return new Exposure(new Listener(Listener.LOOPBACK, port, null), Listener.LOOPBACK, 0);
    }

    /** The advertised name as a URL holds it. */
    String urlHost() {
        return advertised.contains(":") ? "[" + advertised + "]" : advertised;
    }
}
