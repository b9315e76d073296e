package io.winnow.service.notices;

import io.winnow.model.api.AgainstBaseline;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A notice as one JSON body for every receiver. Slack shows {@code text}. A workflow of Teams fails on a body that has
 * no Adaptive Card among its {@code attachments}. Programs read {@code winnow}.
 */
final class ChatMessage {
    /** Teams refuses a message of more than 28 KB. */
    private static final int LONGEST_TEXT = 1500;

    /** @param value of the first objective; the model's estimate if the highest fidelity is noisy, as in the list of studies */
    private record Best(int evaluation, String objective, double value) {
        static Best of(StudySummary summary, StudySummary.Best best) {
            String objective = summary.objective().name();
            return new Best(best.evaluation(), objective, summary.value(best, objective));
        }
    }

    private ChatMessage() {}

    /** @param summary null if it cannot be had */
    static String of(Notice notice, @Nullable StudySummary summary) {
        String text = text(notice, summary == null ? "" : found(summary));
        ObjectNode fields = Json.MAPPER.valueToTree(notice);
        fields.putPOJO("best", summary == null || summary.best() == null ? null : Best.of(summary, summary.best()));
        if (summary != null && summary.front() != null) {
            fields.putObject("front").put("designs", summary.front().size()).put("hypervolume", summary.hypervolume());
        }
        return Json.MAPPER.writeValueAsString(Json.MAPPER
                .createObjectNode()
                .put("text", escape(text))
                .put("mrkdwn", false)
                .put("unfurl_links", false)
                .put("unfurl_media", false)
                .put("type", "message")
                .putPOJO("attachments", List.of(card(text)))
                .set("winnow", fields));
    }

    private static String found(StudySummary summary) {
        StudySummary.Best best = summary.best();
        if (best == null) {
            return "";
        }
        if (summary.front() != null && summary.hypervolume() != null) {
            int size = summary.front().size();
            return " The front has " + size + (size == 1 ? " design" : " designs") + ", with a hypervolume of "
                    + Numbers.of(summary.hypervolume()) + ".";
        }
        AgainstBaseline result =
                AgainstBaseline.of(summary, best, summary.objective().name());
        return " The best so far is " + result.objective() + " = " + Numbers.of(result.value())
                + (result.baseline() == null ? "" : ", " + result.difference()) + ", in evaluation " + best.evaluation()
                + ".";
    }

    private static String text(Notice notice, String found) {
        String owner = notice.owner() == null ? "" : " of " + notice.owner();
        String stop = notice.stopReason() == null
                ? ""
                : " (stop: " + Json.MAPPER.convertValue(notice.stopReason(), String.class) + ")";
        String outcome = switch (notice.event()) {
            case ENDED -> notice.state() == StudyState.CANCELLED ? "was cancelled" : "has completed" + stop;
            case FAILED -> "has failed";
            case STALLED -> notice.state().ended() ? "has ended, as it no longer improves" + stop : "has stalled";
        };
        String reasons = notice.reasons().isEmpty() ? "" : ": " + String.join("; ", notice.reasons());
        return shorten(Text.printable("Study '" + notice.name() + "'" + owner + " " + outcome + reasons)
                        .replaceAll("\\s+", " ")
                        .replaceFirst("[. ]$", ""))
                + "." + found + " Its id is " + notice.study() + ".";
    }

    private static String shorten(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "..";
    }

    /** Slack's mentions and labelled links are in angle brackets. Teams' older connectors read Markdown's [label](url). */
    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("](", "] (");
    }

    /** Unlike a TextBlock, a TextRun is not read as Markdown. Slack wants a fallback in every attachment. */
    private static Map<String, Object> card(String text) {
        Map<String, Object> block =
                Map.of("type", "RichTextBlock", "inlines", List.of(Map.of("type", "TextRun", "text", text)));
        return Map.of(
                "fallback", escape(text),
                "contentType", "application/vnd.microsoft.card.adaptive",
                "content", Map.of("type", "AdaptiveCard", "version", "1.2", "body", List.of(block)));
    }
}
