// Writes target/api.d.ts: the types of what the API sends, from the OpenAPI document and the study's schema.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { load } from "js-yaml";
import openapiTS, { astToString } from "openapi-typescript";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

/** The name that the served document gives to a definition of the study's schema. */
const component = (definition = "definition") => `Study${definition.replace(/^./, (first) => first.toUpperCase())}`;

/** Points a reference into the study's schema at its component. */
function redirect(key, value) {
  const target = key === "$ref" && /^(?:.*\/study\.schema\.json)?(?:#\/definitions\/(\w+))?$/.exec(value);
  return target ? `#/components/schemas/${component(target[1])}` : value;
}

/** A study file may give a value in several forms. The API writes only the first. */
function firstForm(key, schema) {
  if (key === "properties") return schema;
  if (Array.isArray(schema?.type)) return { ...schema, type: schema.type[0] };
  // An object's alternatives only say which of its keys go together.
  if (schema?.properties) return { ...schema, anyOf: undefined, oneOf: undefined };
  return schema?.anyOf?.[0].required ? schema : (schema?.anyOf?.[0] ?? schema);
}

/** The generator would pass over an `allOf` that stands beside a reference. */
const intersect = (key, schema) =>
  schema?.$ref && schema.allOf ? { allOf: [{ $ref: schema.$ref }, ...schema.allOf] } : schema;

const { definitions, ...study } = JSON.parse(read("../shared-model/src/main/resources/study.schema.json"), firstForm);
const document = load(read("src/main/resources/openapi.yaml"));
for (const [definition, schema] of Object.entries({ definition: study, ...definitions })) {
  document.components.schemas[component(definition)] = schema;
}

const whole = JSON.parse(JSON.stringify(document, redirect), intersect);
const types = await openapiTS(whole, { defaultNonNullable: false });
mkdirSync(new URL("target", import.meta.url), { recursive: true });
writeFileSync(new URL("target/api.d.ts", import.meta.url), astToString(types));
