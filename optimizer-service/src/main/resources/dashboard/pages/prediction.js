import { post } from "../server/api.js";
import { discrete, lackedAt, NOT_GIVEN, tiesVariables } from "../study/problem.js";
import { levelOf } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { estimateText } from "../ui/format.js";
import { problem } from "../ui/forms.js";
import { button, facts, marked, panel } from "../ui/widgets.js";
import { addDesign, designFields, readDesign } from "./designs.js";

/** Asks the model about a design of the user's. @param {Visit} visit @param {() => void} redraw */
export function predictionPanel(visit, redraw) {
  /** @type {Design | undefined} fixed at first sight, so that a new best does not undo what was typed */
  let start;
  /** @type {{variables?: Design, answers?: Prediction[], error?: unknown}} */
  let asked = {};
  let edition = 0;

  return (/** @type {LiveStudy} */ study, /** @type {FittedModel} */ model) => {
    if (study.edition !== edition) [edition, start, asked] = [study.edition, undefined, {}];
    // Rounding would break an equality.
    start ??= tiesVariables(study) ? model.centre : rounded(study, model.centre);
    const { id } = study.summary;

    /** @param {SubmitEvent & {target: HTMLFormElement}} event */
    async function onsubmit(event) {
      event.preventDefault();
      const variables = readDesign(study, new FormData(event.target));
      const asks = Object.keys(model.runs)
        .reverse()
        .map((fidelity) => post(`/studies/${id}/predictions`, { fidelity, variables }));
      asked = await Promise.all(asks).then(
        (answers) => ({ variables, answers }),
        (error) => ({ error }),
      );
      redraw();
    }

    const { variables, answers, error } = asked;
    return panel(
      { title: "Ask the model", note: "The model expects 19 results in 20 to fall within the range, which is ± 2σ." },
      h(
        "form",
        { onsubmit },
        designFields(study, start),
        h(
          "div.buttons",
          null,
          h("button.primary", null, "Predict"),
          visit.mayChange(study.summary) && variables && button("Run this design", () => addDesign(study, variables)),
        ),
      ),
      h(
        "div.answer",
        { role: "status" },
        error != null && problem(error),
        answers && facts(answers.flatMap((answer) => answerFacts(study, answer))),
      ),
    );
  };
}

/** @param {Study} study @param {Prediction} answer @returns {[string, Content][]} */
const answerFacts = (study, { fidelity, outputs }) =>
  [...new Set([...Object.keys(outputs), ...lackedAt(study, fidelity)])].map((name) => [
    `${name} at ${fidelity}`,
    marked(levelOf(study, fidelity), name in outputs ? estimateText(outputs[name]) : NOT_GIVEN),
  ]);

/** To six digits, but within the bounds. @param {Study} study @param {Design} values @returns {Design} */
function rounded({ definition }, values) {
  return Object.fromEntries(
    definition.variables.map((variable) => [
      variable.name,
      variable.values || discrete(variable)
        ? values[variable.name]
        : Math.min(variable.upper, Math.max(variable.lower, Number(Number(values[variable.name]).toPrecision(6)))),
    ]),
  );
}
