package io.winnow.cli;

import io.winnow.model.api.Activity;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "activity",
        description = "Shows who has changed a study, when and how, oldest first.",
        footer = "%nExample: winnow activity ID")
final class ActivityCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Activity> record = study.api().activity(study.id());
        output.print(record, () -> text(record));
        return 0;
    }

    /** No line break in a name or a detail is kept, so that nobody's text can pass for an entry. */
    static String text(List<Activity> record) {
        return record.isEmpty()
                ? "Nobody has changed this study."
                : record.stream()
                        .flatMap(entry -> Stream.concat(
                                Stream.of(heading(entry)),
                                entry.details().stream().map(detail -> "    " + detail)))
                        .map(line -> line.replaceAll("\\R", " "))
                        .collect(Collectors.joining("\n"));
    }

    private static String heading(Activity entry) {
        return entry.time().truncatedTo(ChronoUnit.SECONDS) + "  " + entry.who() + "  " + entry.action()
                + (entry.evaluation() == null ? "" : " evaluation " + entry.evaluation()) + "  (revision "
                + entry.revision() + ")";
    }
}
