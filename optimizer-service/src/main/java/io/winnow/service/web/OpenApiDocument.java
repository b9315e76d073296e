package io.winnow.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The OpenAPI document with the study's JSON Schema among its components, so that it refers to no other file. The study
 * is named {@code StudyDefinition}, and a definition such as {@code variable} is named {@code StudyVariable}.
 */
final class OpenApiDocument {
    private static final Pattern INTO_STUDY = Pattern.compile("(?:.*/study\\.schema\\.json)?(?:#/definitions/(\\w+))?");

    /** As plain "Study", its key {@code strategy} would get the name of the definition {@code strategy} from generators. */
    private static final String ROOT = "definition";

    private OpenApiDocument() {}

    static JsonNode read() throws IOException {
        Object yaml = new Yaml(new SafeConstructor(new LoaderOptions())).load(resource("openapi.yaml"));
        JsonNode document = Json.MAPPER.valueToTree(yaml);
        ObjectNode schemas = document.withObject("/components/schemas");

        ObjectNode study = (ObjectNode) Json.MAPPER.readTree(resource("study.schema.json"));
        JsonNode definitions = study.required("definitions");
        add(schemas, ROOT, study.without(List.of("$schema", "$comment", "title", "definitions")));
        definitions.forEachEntry((definition, schema) -> add(schemas, definition, schema));

        redirect(document);
        return document;
    }

    private static String resource(String name) throws IOException {
        return new ClassPathResource(name).getContentAsString(UTF_8);
    }

    private static String component(String definition) {
        return "Study" + StringUtils.capitalize(definition);
    }

    private static void add(ObjectNode schemas, String definition, JsonNode schema) {
        if (schemas.has(component(definition))) {
            throw new IllegalStateException(
                    "openapi.yaml and study.schema.json both define " + component(definition) + ". Rename one.");
        }
        adapt(schema);
        schemas.set(component(definition), schema);
    }

    /**
     * Turns draft 7 into OpenAPI's draft 2020-12, and opens each object so that clients bear with new keys. Defaults go,
     * since a generated client would send them where they are refused, such as a scale for a variable with labels.
     */
    private static void adapt(JsonNode node) {
        if (node instanceof ObjectNode schema) {
            if (schema.path("additionalProperties").isBoolean()) {
                schema.remove("additionalProperties");
            }
            // The further types of a list are what YAML may take the value for, such as a string for 1e-7.
            if (schema.path("type").isArray()) {
                schema.set("type", schema.path("type").path(0));
            }
            if (!schema.path("type").asString("string").equals("string")) {
                schema.remove("pattern");
            }
            // These only say which keys go together, but generators would make a union of the object and lose its keys.
            if (schema.has("properties")) {
                schema.remove(List.of("anyOf", "oneOf"));
            }
            schema.path("dependencies")
                    .forEachEntry((key, needs) -> schema.withObjectProperty(
                                    needs.isArray() ? "dependentRequired" : "dependentSchemas")
                            .set(key, needs));
            schema.remove(List.of("dependencies", "default"));
            // The names under "properties" are a study's keys, and no keywords.
            schema.forEachEntry((keyword, value) -> {
                if (keyword.equals("properties")) {
                    value.forEach(OpenApiDocument::adapt);
                } else {
                    adapt(value);
                }
            });
        } else {
            node.forEach(OpenApiDocument::adapt);
        }
    }

    /** Points the references into the study's schema at its components. */
    private static void redirect(JsonNode node) {
        if (node.has("$ref")) {
            Matcher target = INTO_STUDY.matcher(node.required("$ref").asString());
            if (target.matches()) {
                String definition = target.group(1);
                ((ObjectNode) node)
                        .put("$ref", "#/components/schemas/" + component(definition == null ? ROOT : definition));
            }
        }
        node.forEach(OpenApiDocument::redirect);
    }
}
