package io.winnow.system.compatibility;

import io.winnow.client.disk.Disk;
import io.winnow.system.harness.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The folders in {@code compatibility}, each of what one release wrote and promised. */
final class Releases {
    static final Path FOLDER = Child.ROOT.resolve("compatibility");
    static final Path OPEN_API = Child.ROOT.resolve("optimizer-service/src/main/resources/openapi.yaml");
    static final Path MIGRATIONS = Child.ROOT.resolve("optimizer-service/src/main/resources/db/migration");

    private static final Set<String> PROSE = Set.of("description", "summary", "examples", "info", "tags");

    private Releases() {}

    static List<Path> all() throws IOException {
        return Disk.list(FOLDER).stream().filter(Files::isDirectory).toList();
    }

    /** The places at which a later document lacks or changes what an earlier one has. Lists may grow, in any order. */
    static Stream<String> losses(String place, JsonNode earlier, JsonNode later) {
        if (earlier.isObject()) {
            return earlier.propertyStream()
                    .filter(entry -> !PROSE.contains(entry.getKey()) || place.endsWith("/properties"))
                    // To lift the limit on a request's fields refuses nothing that was taken before.
                    .filter(entry -> !entry.getKey().equals("maxProperties") || later.has("maxProperties"))
                    .flatMap(entry ->
                            losses(place + "/" + entry.getKey(), entry.getValue(), later.path(entry.getKey())));
        }
        if (earlier.isArray()) {
            return earlier.valueStream()
                    .filter(item -> later.valueStream()
                            .allMatch(other ->
                                    losses(place, item, other).findAny().isPresent()))
                    .map(item -> place + " " + item);
        }
        return earlier.equals(later) ? Stream.of() : Stream.of(place);
    }
}
