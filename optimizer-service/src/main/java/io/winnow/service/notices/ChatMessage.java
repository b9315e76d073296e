package io.winnow.service.notices;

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

    /** @param value of the objective; the model's estimate if the highest fidelity is noisy, as in the list of studies */
    record Best(int evaluation, String objective, double value) {
        static @Nullable Best of(StudySummary summary) {
            StudySummary.Best best = summary.best();
            if (best == null) {
                return null;
            }
            String objective = summary.objective().name();
            Double value = best.estimate() == null
                    ? best.outputs().get(objective)
                    : Double.valueOf(best.estimate().mean());
            return value == null ? null : new Best(best.evaluation(), objective, value);
        }
    }

    private ChatMessage() {}

    static String of(Notice notice, @Nullable Best best) {
        String text = text(notice, best);
        ObjectNode fields = Json.MAPPER.valueToTree(notice);
        fields.putPOJO("best", best);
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

    private static String text(Notice notice, @Nullable Best best) {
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
        String found = best == null
                ? ""
                : " The best so far is " + best.objective() + " = " + Numbers.of(best.value()) + ", in evaluation "
                        + best.evaluation() + ".";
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
