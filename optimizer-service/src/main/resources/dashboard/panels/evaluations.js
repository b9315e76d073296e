import { difference, isBaseline } from "../study/baseline.js";
import { shortName } from "../study/names.js";
import { objectiveNames, onFront, seeksFront } from "../study/objectives.js";
import { constrainedOutputs, lackedAt, NOT_GIVEN, outside, valueText } from "../study/problem.js";
import { levelOf, resultOf, runTime } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { aligned, count, duration } from "../ui/format.js";
import { pagedTable } from "../ui/table.js";
import { badge, empty, marked, panel, search, select } from "../ui/widgets.js";
import { evaluationLink } from "./design.js";

/** @typedef {import("../ui/table.js").Column<Evaluation>} Column */

const STATES = ["queued", "running", "succeeded", "failed", "abandoned", "cancelled", "excluded"];
const ON_FRONT = "on the front";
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
  /** @param {Study} study @param {Evaluation} run */
  function matches(study, run) {
    const text = filter.text.trim().toLowerCase();
    return (
      (!filter.fidelity || run.fidelity === filter.fidelity) &&
      (!filter.state ||
        run.state === filter.state ||
        (filter.state === "excluded" && run.excluded) ||
        (filter.state === ON_FRONT && onFront(study, run))) &&
      (!text || String(run.evaluation) === text || remark(study, run).toLowerCase().includes(text))
    );
  }

  return (/** @type {Study} */ study) => {
    const { evaluations, definition } = study;
    const head = { title: "Evaluations" };
    if (!evaluations.length)
      return panel(head, empty("No evaluations yet", "They appear as soon as the initial design is planned."));
    const rows = evaluations.filter((run) => matches(study, run));
    const options = (/** @type {string[]} */ values) => [["", "all"], ...values.map((value) => [value, value])];
    const tools = [
      h("span", null, `${count(rows.length)} of ${count(evaluations.length)}`),
      definition.fidelities.length > 1 &&
        select("Fidelity", options(definition.fidelities.map(({ name }) => name)), filter.fidelity, set("fidelity")),
      select("State", options(seeksFront(study.summary) ? [...STATES, ON_FRONT] : STATES), filter.state, set("state")),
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

/** @param {Study} study @param {Evaluation} run */
const remark = (study, run) =>
  [isBaseline(study, run) && "the baseline", run.failure ?? ORIGINS[run.origin]].filter(Boolean).join("; ");

/** @param {Study} study @param {string} name @param {string} title @param {(run: Evaluation) => Values} outputs @returns {Column} */
function outputColumn(study, name, title, outputs) {
  const lacked = (/** @type {Evaluation} */ run) => lackedAt(study, run.fidelity).includes(name);
  return {
    title,
    kind: "number",
    order: (run) => (lacked(run) ? undefined : outputs(run)[name]),
    cell(run) {
      if (lacked(run)) return h("small", null, NOT_GIVEN);
      const value = outputs(run)[name];
      return run.excluded && value != null ? h("s", null, aligned(value)) : aligned(value);
    },
  };
}

/** The one word that matters most about a run. @param {Study} study @param {Evaluation} run */
function verdict(study, run) {
  if (run.excluded) return badge("excluded");
  if (onFront(study, run)) return badge("best", ON_FRONT);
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
  const { objective, baseline, revision = 1 } = study.summary;
  const objectives = objectiveNames(study.summary);
  const { variables } = study.definition;
  const others = new Set(study.evaluations.flatMap((run) => Object.keys(run.outputs)));
  const constrained = constrainedOutputs(study).filter((name) => !objectives.includes(name));
  for (const name of [...objectives, ...constrained]) others.delete(name);
  /** @type {Column[]} */
  const notes = [
    {
      title: "Note",
      order: (run) => remark(study, run) || null,
      cell: (run) => h("span.clipped", { title: remark(study, run) }, remark(study, run)),
    },
  ];
  const taken = (/** @type {string} */ name) =>
    ["#", "Iteration", "Fidelity", "State", "Note", "Revision", "Run time"].includes(name) ||
    variables.some((variable) => variable.name === name);
  const output = (/** @type {string} */ name) =>
    outputColumn(study, name, taken(name) ? `${name}_` : name, (run) => run.outputs);
  /** @type {Column[]} */
  const revisions = [{ title: "Revision", kind: "number", order: (run) => run.revision, cell: (run) => run.revision }];
  /** Another fidelity's value differs from the baseline's by its bias too. @param {Evaluation} run */
  const comparable = (run) => levelOf(study, run.fidelity) === "high" && !run.excluded;
  /** @type {Column[]} */
  const compared = [
    {
      title: "Against the baseline",
      kind: "number",
      cell: (run) =>
        run.evaluation === baseline?.evaluation
          ? badge("baseline")
          : comparable(run) && difference(study.summary, objective.name, resultOf(run)[objective.name]),
    },
  ];
  // The objectives come early, so that a phone shows them.
  return [
    {
      title: "#",
      kind: "number",
      order: (run) => run.evaluation,
      cell: (run) => evaluationLink(study, run.evaluation),
    },
    ...objectives.map((name) => outputColumn(study, name, name, resultOf)),
    ...(baseline && objectives.length === 1 ? compared : []),
    { title: "State", order: (run) => (run.excluded ? "excluded" : run.state), cell: (run) => verdict(study, run) },
    {
      title: "Fidelity",
      order: (run) => run.fidelity,
      cell: (run) => marked(levelOf(study, run.fidelity), run.fidelity),
    },
    { title: "Iteration", kind: "number", order: (run) => run.iteration, cell: (run) => run.iteration },
    ...(revision > 1 ? revisions : []),
    ...constrained.map(output),
    ...(study.evaluations.some((run) => remark(study, run)) ? notes : []),
    ...variables.map((variable) => variableColumn(study, variable)),
    ...[...others].slice(0, MOST_OUTPUTS).map(output),
    { title: "Run time", kind: "number", order: runTime, cell: (run) => duration(runTime(run)) },
  ];
}
