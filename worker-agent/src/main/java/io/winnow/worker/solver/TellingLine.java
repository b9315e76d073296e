package io.winnow.worker.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the line of a log that best says why a solver failed. Of those that tell equally much, it takes the last. */
final class TellingLine {
    private static final int MAX_LENGTH = 300;
    /** A complaint that the solver outlived by more lines than this is not what ended it. */
    private static final int RECENT = 40;

    private static final int LONGEST_BANNER = 15;
    private static final int LONGEST_REASON = 3;

    /** From the least telling to the most. */
    private enum Kind {
        /** Says only that the program has ended, or warns. */
        ASIDE,
        PLAIN,
        COMPLAINT,
        ERROR,
        /** In a form that its program keeps for the error which ends it. */
        FATAL
    }

    private record Line(Kind kind, String text) {}

    /** Colours, whose escape character the log's tail has replaced, and the rank that MPI puts before a line. */
    private static final Pattern DECORATION = anyOf("[?\\e]\\[[\\d;]*m", "^\\[\\d+\\](?: |$)");

    private static final Pattern WORDED = anyOf("[\\p{L}\\d]");
    private static final Pattern RULE = anyOf("^[-=*]{5}");

    /** The first line of one of Open MPI's boxed notices. */
    private static final Pattern BANNER = anyOf(
            "^MPI_ABORT was invoked",
            "^Primary job +terminated",
            "^(?:mpirun|mpiexec|prterun)\\S* (?:detected that|has exited due to)");

    private static final Pattern HARMLESS = anyOf(
            "osc_ucx_component",
            "\\bUCX +(?:WARN|DIAG)",
            "exception trapping",
            "^NOTE: invoking MPI_ABORT",
            "help message");

    private static final Pattern ASIDE = anyOf(
            "^\\W*(?:\\w+ )?warning\\b",
            "\\w*warning:",
            "^(?:\\[\\S+\\] )?(?:#\\d+ |\\[ ?\\d+\\] |\\*\\*\\* (?:End of error|Process received)|Failing at|Signal code)",
            "^at \\S+$|^at \\S+\\(.*\\)$",
            "\\bbacktrace\\b",
            "^Aborted\\b",
            "^(?:ERROR )?STOP ?\\d*$",
            "^Note: The following floating-point",
            "^FOAM (?:parallel run )?(?:exiting|aborting)",
            "^\\W*Error Exit\\W*$",
            "\\bMPI_Abort\\b",
            "BAD TERMINATION|^= +(?:PID|EXIT CODE|CLEANING|YOU CAN)",
            "^srun: .*(?:Exited with exit code|Terminat)",
            "^g?make\\S*: \\*\\*\\*",
            "CalledProcessError");

    /** A count of none, and an error in the numerical sense. */
    private static final Pattern NO_FAULT = anyOf(
            "\\b(?:0|no|zero|without) (?:fatal )?(?:error|failure|failed|warning)(?:s|\\(s\\))?",
            "\\b(?:error|failure|failed|warning)(?:s|\\(s\\))? *[:=] *0(?=$|[,;)]| +\\w+ *[:=])",
            "\\berrors?(?: \\w+)? *(?:=|:? *[-+]?(?:\\d*\\.\\d+|\\d+e[-+]?\\d+)(?:e[-+]?\\d+)?(?=$|[,;]| +\\w+ *[:=]))",
            "\\b(?:continuity|relative|absolute|rms|l2|max|mean|standard) errors?",
            "\\| *error *\\|");

    private static final Pattern ERROR = anyOf(
            "\\b(?:errors?|fatal|diverge[ds]|diverging|divergence detected|panic(?:ked)?)\\b",
            "(?:error|exception):",
            "segmentation (?:fault|violation)|floating.point exception|bus error|illegal instruction",
            "\\bSIG(?:SEGV|FPE|BUS|ILL)\\b|out of memory|assertion.*failed",
            ": (?:command )?not found|no such file|permission denied");

    private static final Pattern COMPLAINT = anyOf(
            "\\b(?:fail(?:s|ed|ure)?|cannot|can't|could not|unable|invalid|not found|not converged?|nan|killed|exception)\\b");

    private static final Pattern FATAL = anyOf(
            "^Fortran runtime error", "^forrtl: (?:severe|error \\((?!78|69))", "^what\\(\\):", "^ERROR STOP \\D");

    /** SU2's and OpenFOAM's, whose reason follows on lines of its own. */
    private static final Pattern HEADING = anyOf("^Error in \"", "FOAM FATAL (?:IO )?ERROR ?:? *(?:\\(.*\\))?$");

    private TellingLine() {}

    private static Pattern anyOf(String... patterns) {
        return Pattern.compile(String.join("|", patterns), Pattern.CASE_INSENSITIVE);
    }

    private static boolean has(Pattern pattern, String text) {
        return pattern.matcher(text).find();
    }

    /** Empty if the log has nothing to say. */
    static Optional<String> of(String log) {
        List<Line> lines = read(log.lines()
                .map(line -> DECORATION.matcher(cut(line)).replaceAll("").stripTrailing())
                .toList());
        List<Line> said =
                lines.stream().filter(line -> line.kind() != Kind.ASIDE).toList();
        List<Line> recent = said.subList(Math.max(0, said.size() - RECENT), said.size());
        return best(recent)
                .filter(line -> line.kind() != Kind.PLAIN)
                .or(() -> best(said).filter(line -> line.kind() == Kind.FATAL))
                .or(() -> best(recent))
                .or(() -> best(lines))
                .map(line -> cut(line.text()));
    }

    private static Optional<Line> best(List<Line> lines) {
        return lines.stream().reduce((best, next) -> next.kind().compareTo(best.kind()) >= 0 ? next : best);
    }

    private static List<Line> read(List<String> log) {
        List<Line> lines = new ArrayList<>();
        boolean traceback = false;
        for (int i = 0; i < log.size(); i++) {
            String text = log.get(i).strip();
            if (!has(WORDED, text) || has(HARMLESS, text)) {
                continue;
            }
            if (text.startsWith("Traceback (most recent call last)")) {
                traceback = true;
            } else if (traceback && log.get(i).startsWith(" ")) {
                lines.add(new Line(Kind.ASIDE, text));
            } else if (traceback) {
                // Python names the exception on the first line that is not indented.
                traceback = false;
                lines.add(new Line(text.contains("CalledProcessError") ? Kind.ASIDE : Kind.FATAL, text));
            } else if (has(BANNER, text)) {
                lines.add(new Line(Kind.ASIDE, text));
                i = endOfBanner(log, i);
            } else if (has(HEADING, text)) {
                String reason = reason(log.subList(i + 1, log.size()));
                lines.add(new Line(Kind.FATAL, reason.isEmpty() ? text : reason));
            } else {
                lines.add(new Line(kind(text), text));
            }
        }
        return lines;
    }

    private static Kind kind(String text) {
        String rest = NO_FAULT.matcher(text).replaceAll("");
        if (has(FATAL, text)) {
            return Kind.FATAL;
        } else if (has(ASIDE, text)) {
            return Kind.ASIDE;
        } else if (has(ERROR, rest)) {
            return Kind.ERROR;
        } else if (has(COMPLAINT, rest)) {
            return Kind.COMPLAINT;
        }
        return rest.equals(text) ? Kind.PLAIN : Kind.ASIDE;
    }

    private static int endOfBanner(List<String> log, int start) {
        for (int i = start; i < Math.min(log.size(), start + LONGEST_BANNER); i++) {
            if (has(RULE, log.get(i))) {
                return i;
            }
        }
        return start;
    }

    /** The first paragraph, as one line. */
    private static String reason(List<String> below) {
        return below.stream()
                .map(String::strip)
                .dropWhile(line -> !has(WORDED, line))
                .takeWhile(line -> has(WORDED, line) && !has(RULE, line) && !has(HEADING, line))
                .limit(LONGEST_REASON)
                .collect(Collectors.joining(" "));
    }

    private static String cut(String text) {
        return text.substring(0, Math.min(text.length(), MAX_LENGTH));
    }
}
