// A definition as text to edit, and the edit as a JSON merge patch (RFC 7396).

const WIDTH = 92;

/** @param {unknown} value @returns {value is Record<string, unknown>} */
export const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** JSON in which whatever fits on a line stays on one. @param {unknown} value @returns {string} */
export function definitionText(value, indent = "") {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const list = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, member]) => (list ? "" : `${JSON.stringify(key)}: `) + definitionText(member, `${indent}  `),
  );
  const [open, close] = list ? "[]" : "{}";
  const line = parts.join(", ");
  return indent && line.length <= WIDTH && !line.includes("\n")
    ? open + line + close
    : `${open}\n${parts.map((part) => `${indent}  ${part}`).join(",\n")}\n${indent}${close}`;
}

/**
 * Only what differs, so that the rest stays as the coordinator has it.
 * @param {Record<string, unknown>} before @param {Record<string, unknown>} after @returns {Record<string, unknown>}
 */
export function mergePatch(before, after) {
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return Object.fromEntries(
    keys
      .filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]))
      .map((key) => {
        const [old, next] = [before[key], after[key]];
        return [key, isObject(old) && isObject(next) ? mergePatch(old, next) : (next ?? null)];
      }),
  );
}
