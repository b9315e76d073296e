// Files that a user picks to travel with a study.

import { h } from "../ui/dom.js";

/** @param {string} label @param {Record<string, unknown>} attributes @param {(files: File[]) => unknown} take */
export function picker(label, attributes, take) {
  const onchange = async (/** @type {{target: HTMLInputElement}} */ { target }) => {
    await take([...(target.files ?? [])]);
    target.value = "";
  };
  return h("label.button", null, label, h("input.unseen", { type: "file", onchange, ...attributes }));
}

/** Its path within the folder that was picked. Chromium's has a slash for each backslash of the name. @param {File} file */
export const pathOf = ({ webkitRelativePath, name }) =>
  webkitRelativePath.slice(0, -name.length).replace(/^[^/]*\//, "") + name;

/** @param {string} path */
export const hidden = (path) => /(^|\/)\./.test(path);

/** A browser cannot see a file's run bit, so its first bytes decide. @param {File} file */
export async function isProgram(file) {
  const start = await file.slice(0, 4).text();
  return start.startsWith("#!") || start === "\x7fELF";
}
