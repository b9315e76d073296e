package io.winnow.model.work;

import java.time.Duration;

/**
 * What a registered worker needs to know.
 *
 * @param broker the broker's URL, with its login
 * @param heartbeat how often to renew leases
 */
public record Terms(String broker, Duration heartbeat) {
    @Override
    public String toString() {
        return "Terms[broker=" + Broker.address(broker) + ", heartbeat=" + heartbeat + "]";
    }
}
