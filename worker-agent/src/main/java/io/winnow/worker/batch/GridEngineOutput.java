package io.winnow.worker.batch;

import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads what Grid Engine's commands print. */
final class GridEngineOutput {
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,12})(\\.\\d*)?s?");
    private static final int MOST_REASONS = 3;

    private GridEngineOutput() {}

    /** Of {@code qstat -xml}. The plain table cuts names to ten characters. */
    static List<Status> jobs(String xml) throws IOException {
        Element root = parse(xml);
        if (!root.getTagName().equals("job_info")) {
            throw new IOException("qstat gave no list of jobs: " + root.getTextContent());
        }
        List<Status> jobs = new ArrayList<>();
        NodeList listed = root.getElementsByTagName("job_list");
        for (int i = 0; i < listed.getLength(); i++) {
            Element job = (Element) listed.item(i);
            String letters = text(job, "state");
            jobs.add(new Status(text(job, "JB_name"), text(job, "JB_job_number"), state(letters), letters, null));
        }
        return jobs;
    }

    /** See sge_status(5). A job that is held once it has started goes on. */
    private static State state(String letters) {
        if (letters.contains("E")) {
            return State.ERROR;
        }
        if (!letters.contains("q")) {
            return State.RUNNING;
        }
        return letters.contains("h") ? State.HELD : State.QUEUED;
    }

    private static Element parse(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // Without a DOCTYPE there are no entities to fetch or to expand.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            // The name of another job may hold a control character, which qstat passes on and XML forbids.
            return builder.parse(new InputSource(new StringReader(xml.strip().replaceAll("\\p{Cntrl}", " "))))
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException("qstat's XML cannot be read: " + e.getMessage());
        }
    }

    private static String text(Element job, String tag) throws IOException {
        NodeList found = job.getElementsByTagName(tag);
        if (found.getLength() == 0) {
            throw new IOException("qstat listed a job without its " + tag);
        }
        return found.item(0).getTextContent().strip();
    }

    /** The last record of {@code qacct -j}. */
    static Optional<Status> account(String name, String records) {
        String last = records.substring(Math.max(0, records.lastIndexOf("\n=====")));
        Optional<String> id = field(last, "jobnumber");
        Optional<String> failed = field(last, "failed");
        Optional<String> exit = field(last, "exit_status");
        if (id.isEmpty() || failed.isEmpty() || exit.isEmpty()) {
            return Optional.empty();
        }
        Duration ran = field(last, "ru_wallclock")
                .map(SECONDS::matcher)
                .filter(Matcher::matches)
                .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds.group(1))))
                .orElse(null);
        State state = State.KILLED;
        if (failed.get().equals("0") && exit.get().matches("[01]")) {
            state = State.EXITED;
        } else if (ran != null && failed.get().startsWith("37 ")) {
            // It stands for the limits on memory and CPU time too, so the time that the job ran must decide.
            state = State.OUT_OF_TIME;
        }
        return Optional.of(
                new Status(name, id.get(), state, "failed " + failed.get() + ", exit_status " + exit.get(), ran));
    }

    /** The reasons of {@code qalter -w v}, if it finds that not even an empty cluster could run the job. */
    static Optional<String> unsuitable(String report) {
        if (!report.contains("no suitable queues")) {
            return Optional.empty();
        }
        List<String> reasons = report.lines()
                .filter(line -> line.startsWith("Job "))
                .map(line -> "; " + line.replaceFirst("Job \\d+ ", "").strip())
                .distinct()
                .toList();
        // The last ones sum up those before, which speak of single queues and hosts.
        return Optional.of("no suitable queues"
                + String.join("", reasons.subList(Math.max(0, reasons.size() - MOST_REASONS), reasons.size())));
    }

    /** Those that a job asks for by {@code qstat -j}, with commas between. */
    static String resourceNames(String table) {
        return field(table, "hard resource_list:").orElse("").replaceAll("=[^,]*", "");
    }

    /** The rest of the first line that begins with this, as in the tables of qacct, qconf and {@code qstat -j}. */
    static Optional<String> field(String table, String key) {
        return table.lines()
                .filter(line -> line.startsWith(key + " "))
                .map(line -> line.substring(key.length()).strip().replaceAll("\\s+", " "))
                .findFirst();
    }
}
