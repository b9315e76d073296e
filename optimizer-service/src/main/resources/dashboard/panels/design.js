import { againstBaseline } from "../study/baseline.js";
import { shortName } from "../study/names.js";
import { objectiveNames, seeksFront } from "../study/objectives.js";
import { bestValue, ends, held, outputLabel, position, range, valueText, within } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { aligned, estimateText, number } from "../ui/format.js";
import { table } from "../ui/table.js";
import { badge, empty, facts, notice, panel } from "../ui/widgets.js";

/** A design's variables, each placed between its bounds. @param {Study} study @param {Design} values @param {boolean} [narrow] shortens long names */
export function designTable(study, values, narrow) {
  return table(
    "Variables",
    [
      narrow
        ? { title: "Variable", cell: ({ name }) => h("span", { title: name }, shortName(study, name)) }
        : { title: "Variable", cell: ({ name }) => h("span.wrapped", null, name) },
      {
        title: "Value",
        kind: "number",
        cell: (variable) =>
          h("span", { title: values[variable.name] }, valueText(variable, values[variable.name], aligned)),
      },
      { title: "Within its bounds", kind: "wide", cell: (variable) => gauge(variable, values[variable.name]) },
    ],
    study.definition.variables,
  );
}

/** @param {Variable} variable @param {Value} value */
function gauge(variable, value) {
  if (!within(variable, value))
    return h("small.beyond", null, held(variable) ? `now ${range(variable)}` : `outside ${range(variable)}`);
  if (held(variable)) return h("small", null, range(variable));
  if (variable.values) return h("small.clipped", { title: range(variable) }, `of ${range(variable)}`);
  const [start, end] = ends(variable);
  const along = (position(variable, value) - start) / (end - start);
  const atBound = along < 0.001 || along > 0.999;
  const label = atBound
    ? "At a bound"
    : `${Math.round(100 * along)}% of the way${variable.scale === "log" ? ", on a log scale" : ""}`;
  return h(
    "span.gauge",
    null,
    h("small", null, number(variable.lower, 4)),
    h(
      "span.track",
      { role: "img", "aria-label": label, title: label },
      h(atBound ? "span.bound" : "span", { style: `left: ${100 * along}%` }),
    ),
    h("small", null, number(variable.upper, 4)),
  );
}

/** The objectives first, and each with its constraints. @param {Study} study @param {Values} outputs @param {boolean} [compared] sets the objectives against the baseline */
export function outputList(study, outputs, compared) {
  const objectives = objectiveNames(study.summary);
  const names = [...new Set([...objectives.filter((name) => name in outputs), ...Object.keys(outputs)])];
  return facts(
    names.map((name) => {
      const words = compared && objectives.includes(name) && againstBaseline(study, name, outputs[name]);
      return [
        outputLabel(study, name),
        [h("span", { title: outputs[name] }, number(outputs[name], 6)), words && `, ${words}`],
      ];
    }),
  );
}

/** @param {Study} study @param {number} evaluation @param {Content} [text] */
export const evaluationLink = ({ link }, evaluation, text = evaluation) =>
  link ? h("a", { href: link(evaluation) }, text) : text;

/** @param {Study} study */
export const centreLabel = ({ summary }) =>
  summary.nearest ? "Nearest design" : seeksFront(summary) ? `Best in ${objectiveNames(summary)[0]}` : "Best design";

/** The same, within a sentence. @param {Study} study */
export const centreWords = ({ summary }) =>
  summary.nearest
    ? "the nearest design"
    : seeksFront(summary)
      ? `the design that is best in ${objectiveNames(summary)[0]}`
      : "the best design";

/** @param {Study} study */
export function bestPanel(study, span = 4) {
  const { best, nearest, objective, baseline } = study.summary;
  const head = { title: centreLabel(study), span };
  const shown = best ?? nearest;
  if (!shown) return panel(head, empty("None yet", "The best design is always one that ran at the highest fidelity."));
  const unbeaten = shown.evaluation === baseline?.evaluation;
  const estimated = best?.estimate && !unbeaten && againstBaseline(study, objective.name, bestValue(study.summary));
  return panel(
    {
      ...head,
      tools: [unbeaten && badge("baseline"), evaluationLink(study, shown.evaluation, `Evaluation ${shown.evaluation}`)],
    },
    nearest && notice("warning", `No design is feasible. This one breaks ${nearest.broken.join("; ")}.`),
    outputList(study, shown.outputs, !unbeaten && !best?.estimate),
    best?.estimate &&
      facts([
        [`${objective.name} without noise, ± 2σ`, `${estimateText(best.estimate)}${estimated ? `, ${estimated}` : ""}`],
      ]),
    h("div.capped", null, designTable(study, shown.variables, true)),
  );
}
