package io.winnow.service.notices;

import static io.winnow.service.TestCoordinator.HEARTBEAT;
import static io.winnow.service.TestCoordinator.STALL_AFTER;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudyState;
import io.winnow.model.work.Outcome;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestReceiver;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.Studies;
import io.winnow.service.study.Summaries;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class NoticesTest {
    private static final Duration SPELL = STALL_AFTER.plusSeconds(30);

    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestReceiver webhook = coordinator.webhook();

    private List<String> events() {
        return webhook.posts().stream()
                .map(post -> post.at("/winnow/event").asString())
                .toList();
    }

    private JsonNode onlyPost() {
        coordinator.pass(HEARTBEAT.multipliedBy(3));
        assertThat(webhook.posts()).hasSize(1);
        return webhook.posts().get(0);
    }

    private TestStudy cancelled(String keys) {
        TestStudy study = coordinator.study(keys);
        study.request("POST", "/cancel", null).ok();
        return study;
    }

    private NoticeSender anotherSender() {
        return new NoticeSender(
                coordinator.bean(NoticeOutbox.class),
                coordinator.bean(Studies.class),
                coordinator.bean(Summaries.class),
                coordinator.bean(Settings.class));
    }

    private void afterAnHour() {
        coordinator.freeze(Duration.ofHours(1));
        coordinator.bean(NoticeSender.class).sweep();
    }

    @Test
    void anEndIsToldOnceInWordsAndInFields() {
        TestStudy study = coordinator.study("stop: {cost: 50, target: 3}");
        coordinator.worker().take(study.queue()).succeed(2.5);
        study.plan();
        study.plan();
        assertThat(webhook.posts()).as("planning does not wait for the webhook").isEmpty();

        JsonNode post = onlyPost();

        String text = "Study 'test' of first admin has completed (stop: target)."
                + " The best so far is y = 2.5, in evaluation 1. Its id is " + study.id() + ".";
        assertThat(post.get("text").asString()).isEqualTo(text);
        assertThat(post.get("type").asString()).isEqualTo("message");
        assertThat(post.at("/attachments/0/contentType").asString())
                .isEqualTo("application/vnd.microsoft.card.adaptive");
        assertThat(post.at("/attachments/0/content/body/0/inlines/0/text").asString())
                .isEqualTo(text);
        assertThat(post.get("winnow").toString())
                .contains(
                        "\"event\":\"ended\"",
                        "\"state\":\"completed\"",
                        "\"stopReason\":\"target\"",
                        "\"value\":2.5",
                        study.id().toString());
    }

    @Test
    void aFailureIsToldWithItsCause() {
        TestStudy study = coordinator.study("stop: {highFidelityRuns: 1}");
        coordinator.worker().take(study.queue()).failDesign();
        study.plan();

        assertThat(onlyPost().get("text").asString()).contains("has failed: ", "the solver diverged");
        assertThat(events()).containsExactly("failed");
    }

    @Test
    void theStopRuleStallIsAStall() {
        TestStudy study = coordinator.study("{stop: {cost: 100, stall: 1}, strategy: random}");
        TestWorker worker = coordinator.worker("default", Map.of("low", 4, "high", 4));
        int next = 1;
        for (study.plan(); study.summary().state() == StudyState.RUNNING; study.plan()) {
            worker.take(study.run(next++)).succeed(1);
        }

        assertThat(onlyPost().get("text").asString()).contains("no longer improves (stop: stall)");
        assertThat(events()).containsExactly("stalled");
    }

    @Test
    void aCancelIsToldOnceEvenIfTheStudyIsGoneByThen() {
        TestStudy study = cancelled("{}");
        study.request("POST", "/cancel", null).ok();
        study.request("DELETE", "", null).ok();

        assertThat(onlyPost().get("text").asString()).contains("Study 'test' of first admin was cancelled.");
    }

    @Test
    void usersTextStaysText() {
        String name = "<!channel> & <http://localhost|a> [b](http://localhost)";
        cancelled("name: '" + name + "'");

        JsonNode post = onlyPost();

        assertThat(post.get("text").asString())
                .contains("&lt;!channel&gt; &amp; &lt;http://localhost|a&gt; [b] (http://localhost)");
        assertThat(post.at("/attachments/0/fallback")).isEqualTo(post.get("text"));
        assertThat(post.get("mrkdwn").asBoolean()).isFalse();
        assertThat(post.at("/attachments/0/content/body/0/inlines/0/type").asString())
                .isEqualTo("TextRun");
        assertThat(post.at("/winnow/name").asString()).isEqualTo(name);
    }

    @Test
    void eachSpellWithoutProgressIsToldOnce() {
        TestStudy study = coordinator.study();
        TestRun first = study.queue();
        study.queue();

        coordinator.pass(STALL_AFTER.minus(HEARTBEAT));
        assertThat(events()).isEmpty();
        coordinator.pass(SPELL.plusSeconds(30));
        assertThat(onlyPost().get("text").asString())
                .contains("has stalled: no run has been under way for 2m; no worker has a high slot in pool default.");

        coordinator.worker().take(first).succeed();
        coordinator.pass(SPELL);
        assertThat(events()).containsExactly("stalled", "stalled");
    }

    @Test
    void aLongRunAPauseAnExternalResultAndRunsBetweenSweepsAreNoStall() {
        TestWorker worker = coordinator.worker();
        worker.take(coordinator.study().queue());
        coordinator.study().request("POST", "/pause", null).ok();
        coordinator.study("fidelities: [{name: high, cost: 1, external: true}]").queue();
        TestStudy brisk = coordinator.study();

        for (int i = 0; i < 3; i++) {
            coordinator.pass(STALL_AFTER.dividedBy(2));
            worker.take(brisk.queue()).succeed();
        }

        assertThat(events()).isEmpty();
    }

    @Test
    void theTimeInWhichNoCoordinatorRanIsNoStall() {
        coordinator.study().queue();
        coordinator.pass(Duration.ofSeconds(30));
        coordinator.freeze(Duration.ofDays(1));
        coordinator.pass(Duration.ofSeconds(30));

        assertThat(events()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {TestReceiver.HANG_UP, 307, 404, 429, 503})
    void aNoticeThatWasNotTakenIsSentAgainLaterEvenAfterARestart(int status) {
        webhook.answer(status);
        cancelled("{}");
        JsonNode first = onlyPost();

        webhook.answer(202);
        coordinator.freeze(Duration.ofMinutes(1));
        anotherSender().sweep();
        afterAnHour();

        assertThat(webhook.posts()).containsExactly(first, first);
    }

    @Test
    void aNoticeIsGivenUpInTheEnd() {
        webhook.answer(500);
        cancelled("{}");

        for (int hour = 0; hour < NoticeOutbox.MOST_TRIES + 2; hour++) {
            afterAnHour();
        }

        assertThat(webhook.posts()).hasSize(NoticeOutbox.MOST_TRIES);
    }

    @Test
    void whileOneCoordinatorWaitsForTheReceiverNoOtherTakesItsNoticeAndStudiesGoOn() {
        cancelled("{}");
        TestStudy other = coordinator.study();
        List<Boolean> taken = new CopyOnWriteArrayList<>();
        webhook.beforeAnswer(() -> {
            other.plan();
            taken.add(coordinator.bean(NoticeOutbox.class).take().isPresent());
        });

        onlyPost();

        assertThat(taken).containsExactly(false);
        assertThat(other.summary().waiting()).isNotEmpty();
    }

    @Test
    void aFrontIsToldByItsSizeAndHypervolume() {
        TestStudy study = coordinator.study("objectives: [{name: y, threshold: 4}, {name: z, threshold: 4}]");
        coordinator
                .worker()
                .take(study.queue())
                .report(Outcome.SUCCEEDED, Map.of("y", 1.0, "z", 2.0), null)
                .ok();
        study.request("POST", "/cancel", null).ok();

        JsonNode post = onlyPost();

        assertThat(post.get("text").asString()).contains("The front has 1 design, with a hypervolume of 6.");
        assertThat(post.at("/winnow/front")).hasToString("{\"designs\":1,\"hypervolume\":6.0}");
    }

    @Test
    void theBestIsToldAgainstTheBaseline() {
        TestStudy study = coordinator.study("baseline: {x: 1}");
        coordinator.worker().take(study.queue()).succeed(3.3);
        coordinator.worker().take(study.queue()).succeed(2.98);
        study.request("POST", "/cancel", null).ok();

        assertThat(onlyPost().get("text").asString()).contains("y = 2.98, 9.7% below the baseline, in evaluation 2.");
    }
}
