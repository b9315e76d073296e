package io.winnow.cli.study;

import io.winnow.client.command.BadInput;
import io.winnow.client.http.Refusal;
import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.api.AmendmentResult;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what an amendment makes of the runs so far. It sends one, and tells of it in their words. */
public final class AmendmentOptions {
    @Option(
            names = "--earlier-runs",
            paramLabel = "keep|retry-failed|exclude",
            description = "For a fidelity whose solver has changed: keep its runs so far, run its failures again,"
                    + " or exclude them all. Default: keep.")
    private @Nullable String earlierRuns;

    @Option(
            names = "--earlier-value",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "The value that a new variable had in the runs so far.")
    private Map<String, String> earlierValues = new LinkedHashMap<>();

    public boolean given() {
        return earlierRuns != null || !earlierValues.isEmpty();
    }

    /** @throws BadInput if the flag's word is none of its own */
    public EarlierRuns choice() {
        String word = earlierRuns;
        return word == null
                ? EarlierRuns.KEEP
                : BadInput.check("--earlier-runs", () -> Words.parse(EarlierRuns.class, word));
    }

    public AmendmentResult send(StudyApi api, UUID id, LocalStudy study, boolean dryRun)
            throws IOException, InterruptedException {
        try {
            return api.amend(id, study, choice(), earlierValues, dryRun);
        } catch (Refusal refusal) {
            if (refusal.denied() || refusal.status() == 404) {
                throw refusal;
            }
            throw new BadInput(withFlags(String.valueOf(refusal.getMessage())) + "\nThe study is as it was.");
        }
    }

    /** The coordinator names the keys of its route. */
    private static String withFlags(String message) {
        return message.replace("set earlierRuns to ", "give --earlier-runs ")
                .replaceAll("\\bearlierValues\\.(\\w+)", "--earlier-value $1=VALUE")
                .replaceAll("\\bearlierValues\\b", "--earlier-value")
                .replaceAll("\\bearlierRuns\\b", "--earlier-runs");
    }

    public String account(AmendmentResult result, boolean dryRun) {
        int revision = result.summary().revision();
        if (result.changes().isEmpty()) {
            return "Nothing differs from revision " + revision + "."
                    + (choice() == EarlierRuns.KEEP
                            ? ""
                            : " So --earlier-runs applies to no run. To change your mind about some,"
                                    + " use 'winnow retry' or 'winnow exclude'.");
        }
        List<String> lines = new ArrayList<>();
        lines.add(dryRun ? "Revision " + (revision + 1) + " would change:" : "Revision " + revision + " changes:");
        result.changes().forEach(change -> lines.add("  " + change));
        lines.addAll(result.effects());
        if (earlierRuns == null
                && result.effects().stream().anyMatch(effect -> effect.startsWith(AmendmentResult.SOLVER_CHANGED))) {
            lines.add(
                    dryRun
                            ? "If its failures no longer hold, give --earlier-runs retry-failed."
                                    + " If its results do not either, give --earlier-runs exclude."
                            : "The earlier solver's runs are kept because --earlier-runs was not given."
                                    + " For any that no longer hold, use 'winnow retry' or 'winnow exclude'.");
        }
        if (dryRun) {
            lines.add("This was a dry run, so the study is as it was.");
        }
        return String.join("\n", lines);
    }
}
