package io.winnow.worker.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;

/** The text with which a shell runs a solver in its folder. */
public final class ShellLine {
    public static final Charset FILE_NAMES = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

    private ShellLine() {}

    /** @param environment whose keys are names of shell variables */
    static byte[] of(String command, Path directory, Map<String, String> environment) {
        StringBuilder run = new StringBuilder(" && ");
        environment.forEach((name, value) ->
                run.append(name).append('=').append(quote(value)).append(' '));
        run.append("sh -c ")
                .append(quote(command))
                .append(" </dev/null >")
                .append(quote(RunLog.NAME))
                .append(" 2>&1");
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        line.writeBytes(("cd " + quote(directory.toAbsolutePath().toString())).getBytes(FILE_NAMES));
        line.writeBytes(run.toString().getBytes(UTF_8));
        return line.toByteArray();
    }

    /** Between single quotes, a shell takes every character but that quote as it stands. */
    public static String quote(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
