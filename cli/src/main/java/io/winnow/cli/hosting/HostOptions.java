package io.winnow.cli.hosting;

import io.winnow.client.command.BadInput;
import io.winnow.client.command.Environment;
import io.winnow.model.text.Durations;
import io.winnow.service.runtime.Settings;
import io.winnow.service.runtime.Webhook;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that hosts a coordinator. */
public final class HostOptions {
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(2);
    private static final String WEBHOOK_SETTING = "WINNOW_WEBHOOK_URL";

    @Option(
            names = "--lease",
            paramLabel = "DURATION",
            defaultValue = Settings.DEFAULT_LEASE,
            description =
                    "How long a worker may be silent before its runs are started elsewhere. Default: ${DEFAULT-VALUE}.")
    private String lease;

    @Option(
            names = "--retries",
            paramLabel = "N",
            defaultValue = "" + Settings.DEFAULT_RETRIES,
            description = "How often to try an evaluation again after the farm failed. Default: ${DEFAULT-VALUE}.")
    private int retries;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Where to post when a study ends, fails or stalls. Default: " + WEBHOOK_SETTING
                    + ", which other users cannot read.")
    private @Nullable String webhook;

    @Option(
            names = "--webhook-stall",
            paramLabel = "DURATION",
            defaultValue = Webhook.DEFAULT_STALL_AFTER,
            description =
                    "How long a study may have no run under way before the webhook is told. Default: ${DEFAULT-VALUE}.")
    private String webhookStall;

    @Option(
            names = "--take-over",
            description = "Take the data folder from a Winnow that died on another host. One that still runs keeps it.")
    private boolean takeOver;

    boolean takeOver() {
        return takeOver;
    }

    @Nullable
    Webhook webhook() {
        Duration stall = BadInput.check("--webhook-stall", () -> Durations.parse(webhookStall));
        String source = webhook == null ? WEBHOOK_SETTING : "--webhook";
        return Optional.ofNullable(webhook)
                .or(() -> Environment.setting(WEBHOOK_SETTING))
                .map(url -> BadInput.check(source, () -> Webhook.of(url, stall)))
                .orElse(null);
    }

    Duration lease() {
        Duration duration = BadInput.check("--lease", () -> Durations.parse(lease));
        if (duration.compareTo(SHORTEST_LEASE) < 0) {
            throw new BadInput("--lease must be at least " + Durations.format(SHORTEST_LEASE) + ".");
        }
        return duration;
    }

    int retries() {
        if (retries < 0) {
            throw new BadInput("--retries must not be negative.");
        }
        return retries;
    }
}
