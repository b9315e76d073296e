import { shortName } from "../study/names.js";
import { constraintText, ends, held, position, range, valueText, within } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { aligned, number } from "../ui/format.js";
import { table } from "../ui/table.js";
import { empty, facts, notice, panel } from "../ui/widgets.js";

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

/** The objective first, and each with its constraints. @param {Study} study @param {Values} outputs */
export function outputList({ summary: { objective }, definition: { constraints = [] } }, outputs) {
  const names = Object.keys(outputs).sort((a, b) => Number(b === objective.name) - Number(a === objective.name));
  const label = (/** @type {string} */ name) =>
    constraints
      .filter((constraint) => constraint.name === name)
      .map(constraintText)
      .join(", ") || name;
  return facts(names.map((name) => [label(name), h("span", { title: outputs[name] }, number(outputs[name], 6))]));
}

/** @param {Study} study @param {number} evaluation @param {Content} [text] */
export const evaluationLink = ({ link }, evaluation, text = evaluation) =>
  link ? h("a", { href: link(evaluation) }, text) : text;

/** @param {Study} study */
export const centreLabel = ({ summary }) => (summary.nearest ? "Nearest design" : "Best design");

/** @param {Study} study */
export function bestPanel(study) {
  const { best, nearest, objective } = study.summary;
  const head = { title: centreLabel(study), span: 4 };
  const shown = best ?? nearest;
  if (!shown) return panel(head, empty("None yet", "The best design is always one that ran at the highest fidelity."));
  return panel(
    { ...head, tools: evaluationLink(study, shown.evaluation, `Evaluation ${shown.evaluation}`) },
    nearest && notice("warning", `No design is feasible. This one breaks ${nearest.broken.join("; ")}.`),
    outputList(study, shown.outputs),
    best?.estimate &&
      facts([
        [
          `${objective.name} without noise, ± 2σ`,
          `${number(best.estimate.mean)} ± ${number(2 * best.estimate.deviation, 2)}`,
        ],
      ]),
    h("div.capped", null, designTable(study, shown.variables, true)),
  );
}
