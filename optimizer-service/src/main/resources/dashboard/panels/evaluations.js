import { shortName } from "../study/names.js";
import { constrainedOutputs, outside, valueText } from "../study/problem.js";
import { levelOf, runTime, valueOf } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { aligned, count, duration } from "../ui/format.js";
import { pagedTable } from "../ui/table.js";
import { badge, empty, marked, panel, search, select } from "../ui/widgets.js";
import { evaluationLink } from "./design.js";

/** @typedef {import("../ui/table.js").Column<Evaluation>} Column */

const STATES = ["queued", "running", "succeeded", "failed", "abandoned", "cancelled", "excluded"];
const ORIGINS = { proposed: "", requested: "added by a user", known: "known result" };

/** Further outputs than these are on each evaluation's page. */
const MOST_OUTPUTS = 12;

/** Every evaluation, to sort and filter. @param {() => void} redraw */
export function evaluationsPanel(redraw) {
  const pages = pagedTable(redraw, 50, "#");
  const filter = { fidelity: "", state: "", text: "" };
  const set = (/** @type {keyof typeof filter} */ key) => (/** @type {string} */ value) => {
    filter[key] = value;
    pages.rewind();
  };
  /** @param {Evaluation} run */
  function matches(run) {
    const text = filter.text.trim().toLowerCase();
    return (
      (!filter.fidelity || run.fidelity === filter.fidelity) &&
      (!filter.state || run.state === filter.state || (filter.state === "excluded" && run.excluded)) &&
      (!text || String(run.evaluation) === text || remark(run).toLowerCase().includes(text))
    );
  }

  return (/** @type {Study} */ study) => {
    const { evaluations, definition } = study;
    const head = { title: "Evaluations" };
    if (!evaluations.length)
      return panel(head, empty("No evaluations yet", "They appear as soon as the initial design is planned."));
    const rows = evaluations.filter(matches);
    const options = (/** @type {string[]} */ values) => [["", "all"], ...values.map((value) => [value, value])];
    const tools = [
      h("span", null, `${count(rows.length)} of ${count(evaluations.length)}`),
      definition.fidelities.length > 1 &&
        select("Fidelity", options(definition.fidelities.map(({ name }) => name)), filter.fidelity, set("fidelity")),
      select("State", options(STATES), filter.state, set("state")),
      search("Number or cause", filter.text, set("text")),
    ];
    return panel(
      { ...head, tools },
      rows.length
        ? pages.view("Evaluations", columns(study), rows, (run) => run.evaluation)
        : empty("None match", "Loosen the filters to see more."),
    );
  };
}

/** @param {Evaluation} run */
const remark = (run) => run.failure ?? ORIGINS[run.origin];

/** @param {string} title @param {(run: Evaluation) => number | undefined} value @returns {Column} */
const numbers = (title, value) => ({
  title,
  kind: "number",
  order: value,
  cell: (run) => (run.excluded && value(run) != null ? h("s", null, aligned(value(run))) : aligned(value(run))),
});

/** The one word that matters most about a run. @param {Study} study @param {Evaluation} run */
function verdict(study, run) {
  if (run.excluded) return badge("excluded");
  if (run.evaluation === study.summary.best?.evaluation) return badge("best");
  if (run.feasible === false) return badge("infeasible", outside(study, run) ? "out of bounds" : "infeasible");
  return badge(run.state);
}

/** @param {Study} study @param {Variable} variable @returns {Column} */
const variableColumn = (study, variable) => ({
  title: shortName(study, variable.name),
  hint: variable.name,
  kind: "number",
  order: (run) => run.variables[variable.name],
  cell: (run) => valueText(variable, run.variables[variable.name], aligned),
});

/** @param {Study} study @returns {Column[]} */
function columns(study) {
  const { objective, revision = 1 } = study.summary;
  const { variables } = study.definition;
  const others = new Set(study.evaluations.flatMap((run) => Object.keys(run.outputs)));
  const constrained = constrainedOutputs(study).filter((name) => name !== objective.name);
  for (const name of [objective.name, ...constrained]) others.delete(name);
  /** @type {Column[]} */
  const notes = [
    {
      title: "Note",
      order: (run) => remark(run) || null,
      cell: (run) => h("span.clipped", { title: remark(run) }, remark(run)),
    },
  ];
  const taken = (/** @type {string} */ name) =>
    ["#", "Iteration", "Fidelity", "State", "Note", "Revision", "Run time"].includes(name) ||
    variables.some((variable) => variable.name === name);
  const output = (/** @type {string} */ name) => numbers(taken(name) ? `${name}_` : name, (run) => run.outputs[name]);
  /** @type {Column[]} */
  const revisions = [{ title: "Revision", kind: "number", order: (run) => run.revision, cell: (run) => run.revision }];
  // The objective comes early, so that a phone shows it.
  return [
    {
      title: "#",
      kind: "number",
      order: (run) => run.evaluation,
      cell: (run) => evaluationLink(study, run.evaluation),
    },
    numbers(objective.name, (run) => valueOf(study, run)),
    { title: "State", order: (run) => (run.excluded ? "excluded" : run.state), cell: (run) => verdict(study, run) },
    {
      title: "Fidelity",
      order: (run) => run.fidelity,
      cell: (run) => marked(levelOf(study, run.fidelity), run.fidelity),
    },
    { title: "Iteration", kind: "number", order: (run) => run.iteration, cell: (run) => run.iteration },
    ...(revision > 1 ? revisions : []),
    ...constrained.map(output),
    ...(study.evaluations.some(remark) ? notes : []),
    ...variables.map((variable) => variableColumn(study, variable)),
    ...[...others].slice(0, MOST_OUTPUTS).map(output),
    { title: "Run time", kind: "number", order: runTime, cell: (run) => duration(runTime(run)) },
  ];
}
