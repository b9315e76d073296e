package io.winnow.cli.progress;

import io.winnow.client.command.Commands;
import io.winnow.model.text.Text;
import java.io.PrintStream;
import java.util.List;

/** Lines that scroll, and on a terminal a panel below them that is redrawn in place. */
public final class Screen implements AutoCloseable {
    private static final String WRAP_OFF = "\u001b[?7l";
    private static final String WRAP_ON = "\u001b[?7h";
    private static final String ERASE_BELOW = "\u001b[J";

    private static final int BAR_WIDTH = 24;

    private final PrintStream out;
    private final boolean terminal;
    private List<String> shown = List.of();

    Screen(PrintStream out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    public static Screen ofStderr() {
        return new Screen(System.err, Commands.stderrIsTerminal() && !"dumb".equals(System.getenv("TERM")));
    }

    static String bar(double done) {
        int filled = (int) (done * BAR_WIDTH);
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * done) + "%";
    }

    /** Shows so many runs of a total as a bar, or without a terminal as a line for every tenth. */
    public void count(int done, int total) {
        String text = done + " of " + total + " runs";
        boolean tenth = done > 0 && 10L * done / total > 10L * (done - 1) / total;
        show(tenth && !terminal ? List.of(text) : List.of(), List.of(bar((double) done / total) + "  " + text));
    }

    /** Adds a line from any thread. */
    public synchronized void note(String line) {
        show(List.of(line), shown);
    }

    synchronized void show(List<String> lines, List<String> panel) {
        List<String> next = terminal ? panel : List.of();
        if (lines.isEmpty() && next.equals(shown)) {
            return;
        }
        StringBuilder text = new StringBuilder(shown.isEmpty() ? "" : "\u001b[" + shown.size() + "F" + ERASE_BELOW);
        lines.forEach(line -> text.append(Text.printable(line)).append('\n'));
        // Unwrapped, each line of the panel takes one row at any width, so the cursor can go back over it.
        next.forEach(line -> text.append(WRAP_OFF)
                .append(Text.printable(line))
                .append(WRAP_ON)
                .append('\n'));
        out.print(text);
        out.flush();
        shown = next;
    }

    @Override
    public void close() {
        show(List.of(), List.of());
    }
}
