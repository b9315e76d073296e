package io.winnow.service.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** What keeps this coordinator from handing jobs to the broker. Each change is logged once. */
@Component
public class BrokerStatus {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerStatus.class);

    private volatile @Nullable String trouble;

    /** @param alarm the broker's own words, such as "low on disk" */
    public void blocked(String alarm) {
        set("the broker is blocked, because it is " + alarm);
    }

    public void away(String cause) {
        set("the broker is out of reach (" + cause + ")");
    }

    private synchronized void set(String now) {
        if (!now.equals(trouble)) {
            LOG.warn("Cannot publish, and will keep trying: {}", now);
        }
        trouble = now;
    }

    public synchronized void working() {
        if (trouble != null) {
            LOG.info("The broker takes jobs again");
        }
        trouble = null;
    }

    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }
}
