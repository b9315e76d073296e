package io.winnow.service.steering;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.AmendmentRules;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyPatch;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import io.winnow.service.study.FileStore;
import io.winnow.service.study.Parts;
import io.winnow.service.web.Bodies;
import io.winnow.service.web.Refused;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An amendment as it arrives.
 *
 * @param edit makes the new definition from the present one
 * @param files those that were sent, already stored
 * @param whole whether a whole study file and all its folder were sent, and not a patch and the files that changed
 * @param studyFile the hash of that study file, which is no part of a solver though it travels with the folder
 */
record AmendmentRequest(
        UnaryOperator<StudyDefinition> edit,
        List<StudyFile> files,
        boolean whole,
        String studyFile,
        EarlierRuns earlierRuns,
        JsonNode earlierValues,
        boolean dryRun) {
    private static final String EARLIER_RUNS = "earlierRuns";
    private static final String EARLIER_VALUES = "earlierValues";

    static AmendmentRequest read(HttpServletRequest request, FileStore store) throws IOException, ServletException {
        Parts parts = Parts.read(request, Set.of(EARLIER_RUNS, EARLIER_VALUES));
        byte[] text = requireNonNullElse(parts.study(), new byte[0]);
        if (text.length > StudyReader.MAX_BYTES) {
            throw new Refused(
                    HttpStatus.CONTENT_TOO_LARGE, "A study may be at most " + (StudyReader.MAX_BYTES >> 20) + " MiB.");
        }
        boolean whole = flag(request, "whole");
        JsonNode patch = whole || parts.study() == null ? Json.MAPPER.createObjectNode() : patch(text, request);
        JsonNode runs = beside(patch, EARLIER_RUNS).orElse(null);
        JsonNode values = beside(patch, EARLIER_VALUES).orElse(null);
        String choice = runs != null && !runs.isNull()
                ? runs.asString("")
                : field(request, EARLIER_RUNS).orElse("keep");
        if (values == null) {
            values = Bodies.json(new ByteArrayInputStream(
                    field(request, EARLIER_VALUES).orElse("{}").getBytes(StandardCharsets.UTF_8)));
        }
        EarlierRuns earlierRuns = Refused.ifIllegal(EARLIER_RUNS, () -> Words.parse(EarlierRuns.class, choice));
        boolean onlyFiles =
                patch.isObject() && patch.isEmpty() && !parts.files().isEmpty();
        UnaryOperator<StudyDefinition> edit = whole
                ? replacement(StudyReader.readAmended(text))
                : before -> onlyFiles ? before : StudyPatch.apply(before, patch);
        List<StudyFile> files = new ArrayList<>();
        for (Parts.File file : parts.files()) {
            files.add(file.storeIn(store));
        }
        return new AmendmentRequest(
                edit,
                files,
                whole,
                text.length == 0 ? "" : Sha256.of(new ByteArrayInputStream(text)),
                earlierRuns,
                values,
                flag(request, "dryRun"));
    }

    private static UnaryOperator<StudyDefinition> replacement(StudyDefinition after) {
        return before -> {
            AmendmentRules.check(before, after);
            return after;
        };
    }

    /** As a part, the patch may be a study file in YAML. */
    private static JsonNode patch(byte[] text, HttpServletRequest request) throws IOException {
        return request instanceof MultipartHttpServletRequest
                        && !Text.decode(text).matches("(?s)\\s*+\\{\\s*+[\"}].*")
                ? StudyPatch.ofYaml(text)
                : Bodies.json(new ByteArrayInputStream(text));
    }

    /** Takes out of the patch a key that is not the study's. */
    private static Optional<JsonNode> beside(JsonNode patch, String key) {
        return Optional.ofNullable(patch instanceof ObjectNode object ? object.remove(key) : null);
    }

    /** A part, or a parameter of the query. */
    private static Optional<String> field(HttpServletRequest request, String name)
            throws IOException, ServletException {
        Part part = request instanceof MultipartHttpServletRequest ? request.getPart(name) : null;
        return Optional.ofNullable(part != null ? Text.decode(Parts.bytes(part)).strip() : request.getParameter(name));
    }

    private static boolean flag(HttpServletRequest request, String name) {
        String value = requireNonNullElse(request.getParameter(name), "false");
        if (!List.of("", "true", "false").contains(value)) {
            throw new InvalidStudyException(name, "must be true or false");
        }
        return !value.equals("false");
    }

    /** All the files of the amended study. A script that a patch replaces can still be run, however it was sent. */
    List<StudyFile> filesOver(List<StudyFile> before) {
        Map<String, StudyFile> byPath = new TreeMap<>();
        Stream.concat(whole ? Stream.of() : before.stream(), files.stream())
                .forEach(file -> byPath.merge(
                        file.path(),
                        file,
                        (old, sent) ->
                                new StudyFile(sent.path(), sent.sha256(), old.executable() || sent.executable())));
        Parts.checkPaths(List.copyOf(byPath.keySet()));
        return List.copyOf(byPath.values());
    }
}
