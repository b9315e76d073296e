import { API, request } from "../server/api.js";
import { h, update } from "../ui/dom.js";
import { bytes, counted } from "../ui/format.js";
import { problem } from "../ui/forms.js";
import { button, empty, grid, panel } from "../ui/widgets.js";
import { hidden, isProgram, pathOf, picker } from "./files.js";

const EXAMPLE = `# Forrester's function, with a shifted copy as its low fidelity. This runs as it is.
name: forrester
variables:
  - {name: x, lower: 0, upper: 1}
objectives:
  - {name: y, goal: minimize}
fidelities:                        # cheapest first
  - name: low
    cost: 0.1
    command: &solver |
      LC_ALL=C awk -v x="$WINNOW_VAR_x" -v level="$WINNOW_FIDELITY" 'BEGIN {
        y = (6 * x - 2) ^ 2 * sin(12 * x - 4)
        printf "y = %.17g\\n", level == "high" ? y : y / 2 + 10 * (x - 0.5) - 5
      }' > results.txt
  - {name: high, cost: 1, command: *solver}
stop: {cost: 10}
pool: default
`;

/** A study's text and its files. @param {Visit} visit */
export function submitPage({ root, mayWrite, signal }) {
  document.title = "New study · Winnow";
  if (!mayWrite)
    return update(root, empty("This token can only read", "Sign in with a submitter's token to submit a study."));

  /** @type {Map<string, File>} by path */
  const files = new Map();
  let key = newKey();
  const oninput = () => (key = newKey());
  const text = /** @type {HTMLTextAreaElement} */ (
    h(
      "textarea",
      { "aria-label": "Study in YAML or JSON", rows: 22, required: true, spellcheck: "false", wrap: "off", oninput },
      EXAMPLE,
    )
  );
  const [listing, trouble] = [h("div.listing"), h("div.trouble")];
  const send = h("button.primary", null, "Submit");

  function listFiles() {
    key = newKey();
    const remove = (/** @type {string[]} */ paths) => () => {
      paths.forEach((path) => files.delete(path));
      listFiles();
    };
    const size = [...files.values()].reduce((sum, file) => sum + file.size, 0);
    const rows = [...files].map(([path, file]) =>
      h(
        "li",
        { "data-key": path },
        h("code", null, path),
        h("small", null, bytes(file.size)),
        button("Remove", remove([path]), { "aria-label": `Remove ${path}` }),
      ),
    );
    update(
      listing,
      files.size > 0 && [
        h("ul.files.capped", null, rows),
        h(
          "div.pager",
          null,
          `${counted(files.size, "file")}, ${bytes(size)}`,
          button("Remove all", remove([...files.keys()])),
        ),
      ],
    );
  }

  /** @param {File[]} picked */
  async function add(picked) {
    for (const file of picked) {
      const path = pathOf(file);
      if (/^study\.(ya?ml|json)$/.test(path) && text.value === EXAMPLE) text.value = await file.text();
      if (!hidden(path)) files.set(path, file);
    }
    listFiles();
  }

  /** @param {File[]} picked */
  async function load([file]) {
    if (file) text.value = await file.text();
    key = newKey();
  }

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    update(send, "Sending…");
    try {
      const body = new FormData();
      body.append("study", new Blob([text.value]), "study.yaml");
      for (const [path, file] of files) body.append((await isProgram(file)) ? "executable" : "file", file, path);
      const { id } = await request("POST", `${API}/studies`, { body, headers: { "Idempotency-Key": key } });
      if (!signal.aborted) location.assign(`#/studies/${id}`);
    } catch (error) {
      update(trouble, problem(error));
      update(send, "Submit");
    }
  }

  update(
    root,
    h(
      "div.page-head",
      null,
      h(
        "div",
        null,
        h("h1", null, "New study"),
        h("p.about", null, "The workers of the study's pool will run its commands."),
      ),
    ),
    h(
      "form",
      { onsubmit },
      grid(
        panel(
          { title: "Definition", span: 8, tools: picker("Load a study file", { accept: ".yaml,.yml,.json" }, load) },
          text,
          trouble,
          h("div.buttons", null, send),
        ),
        panel(
          {
            title: "Files",
            span: 4,
            note: "Each run starts in a fresh copy of these. Hidden files are left out. Scripts that start with #!, and Linux programs, can be run.",
          },
          h(
            "div.buttons",
            null,
            picker("Add files", { multiple: true }, add),
            picker("Add a folder", { webkitdirectory: true }, add),
          ),
          listing,
        ),
      ),
    ),
  );
}

/** With the same key, pressing Submit twice makes one study. randomUUID() is missing over plain HTTP. */
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");
