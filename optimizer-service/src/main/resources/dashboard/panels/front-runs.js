// The runs on the front, as a table and as lines across the objectives.

import { roundRange, tickLabels } from "../charts/axes.js";
import { opener } from "../charts/marks.js";
import { lineColour, parallelChart } from "../charts/parallel.js";
import { againstBaseline, baselineLabel, baselineValue, difference } from "../study/baseline.js";
import { shortName } from "../study/names.js";
import { frontValue, missedThresholds, objectiveNames, objectivesOf, signOf } from "../study/objectives.js";
import { constrainedOutputs, freeVariables, valueText } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { aligned, counted, listed, number } from "../ui/format.js";
import { pagedTable } from "../ui/table.js";
import { colour } from "../ui/theme.js";
import { badge, empty, facts, legend, panel } from "../ui/widgets.js";
import { bestPanel, evaluationLink } from "./design.js";

/** @typedef {import("../ui/table.js").Column<FrontRun>} Column */

/** Up to this many objectives, a plot of two at a time shows enough. */
const MOST_WITHOUT_LINES = 3;

/** @param {() => void} redraw */
export function frontTablePanel(redraw) {
  const pages = pagedTable(redraw, 8);

  return (/** @type {Study} */ study) => {
    const { front = [], baseline, nearest } = study.summary;
    const head = { title: "Designs on the front", span: 8 };
    if (nearest) return bestPanel(study, head.span);
    if (!front.length)
      return panel(
        head,
        empty("None yet", "The front holds the feasible HF runs that no other beats in every objective."),
      );
    const beside = baseline && !front.some(({ evaluation }) => evaluation === baseline.evaluation) ? [baseline] : [];
    const notes = [
      "No feasible HF run beats one of these in every objective.",
      baseline &&
        `Differences are from the baseline${beside.length ? ", which is listed too but is not on the front" : ""}.`,
      front.some(({ estimates }) => estimates) && "The objectives are the model's estimates, without the noise.",
    ];
    return panel(
      { ...head, note: notes.filter(Boolean).join(" ") },
      facts(objectivesOf(study.summary).map((objective) => bestIn(study, front, objective))),
      pages.view("Designs on the front", columns(study), [...beside, ...front], ({ evaluation }) => evaluation),
    );
  };
}

/** @param {Study} study @param {FrontRun[]} front @param {Objective} objective @returns {[string, Content]} */
function bestIn(study, front, objective) {
  const { name } = objective;
  const best = front.reduce((a, b) => (signOf(objective) * (frontValue(b, name) - frontValue(a, name)) < 0 ? b : a));
  const value = frontValue(best, name);
  const unbeaten = best.evaluation === study.summary.baseline?.evaluation;
  const words = unbeaten ? "the baseline itself" : againstBaseline(study, name, value);
  return [`Best ${name}`, [evaluationLink(study, best.evaluation, number(value)), words && `, ${words}`]];
}

/** @param {Study} study @returns {Column[]} */
function columns(study) {
  const { summary } = study;
  const objectives = objectiveNames(summary);
  const baseline = (/** @type {FrontRun} */ run) => run.evaluation === summary.baseline?.evaluation;
  /** @param {string} name @returns {Column} */
  const output = (name) => ({
    title: study.definition.variables.some((variable) => variable.name === name) ? `${name}_` : name,
    kind: "number",
    order: (run) => frontValue(run, name),
    cell(run) {
      const words = objectives.includes(name) && !baseline(run) && difference(summary, name, frontValue(run, name));
      return [aligned(frontValue(run, name)), words && h("small", null, words)];
    },
  });
  /** @param {FrontRun} run */
  function remark(run) {
    if (baseline(run)) return badge("baseline", baselineLabel(study).toLowerCase());
    const missed = missedThresholds(summary, run);
    return missed.length > 0 && h("small.beyond", { title: listed(missed) }, "misses a threshold");
  }
  /** @type {Column[]} */
  const remarks = [{ title: "Note", cell: remark }];
  return [
    {
      title: "#",
      kind: "number",
      order: (run) => run.evaluation,
      cell: (run) => evaluationLink(study, run.evaluation),
    },
    ...objectives.map(output),
    ...(summary.baseline || summary.front?.some(remark) ? remarks : []),
    ...constrainedOutputs(study)
      .filter((name) => !objectives.includes(name))
      .map(output),
    ...freeVariables(study).map(
      /** @returns {Column} */ (variable) => ({
        title: shortName(study, variable.name),
        hint: variable.name,
        kind: "number",
        order: (run) => run.variables[variable.name],
        cell: (run) => valueText(variable, run.variables[variable.name], aligned),
      }),
    ),
  ];
}

/** Parallel coordinates of the front. @param {Study} study @param {TradeOff} [picked] */
export function objectivesPanel(study, picked) {
  const { summary } = study;
  const { front = [], baseline } = summary;
  const objectives = objectivesOf(summary);
  if (objectives.length <= MOST_WITHOUT_LINES || !front.length) return null;
  /** @param {(name: string) => number | undefined} value @param {object} lineStyle @param {number} [evaluation] */
  const across = (value, lineStyle, evaluation) => ({
    value: objectives.map(({ name }) => Number(value(name))),
    lineStyle: { opacity: 1, ...lineStyle },
    pick: evaluation == null ? undefined : opener(study, evaluation),
  });
  function draw() {
    const lines = front.map((member, rank) => {
      const style = { color: lineColour(rank / front.length), width: 1.5, opacity: 0.8 };
      return across((name) => frontValue(member, name), style, member.evaluation);
    });
    const plain = { color: colour("text"), width: 3 };
    if (baseline) lines.push(across((name) => baselineValue(summary, name), plain, baseline.evaluation));
    if (picked) lines.push(across((name) => picked.outputs[name].mean, { color: colour("predicted"), width: 4 }));
    const axes = objectives.map((objective, i) => {
      const inverse = signOf(objective) < 0;
      const values = lines.map(({ value }) => value[i]);
      return { ...roundRange(values, 4), axisLabel: tickLabels(), inverse, nameLocation: inverse ? "start" : "end" };
    });
    return { axes, lines };
  }
  return panel(
    {
      title: "Objectives of the front",
      note: `Each line is a design of the front, coloured by ${objectives[0].name}. Lower is better on every axis. Drag along an axis to pick out a range.`,
    },
    (baseline || picked) &&
      legend(
        !!baseline && ["line.text-line", baselineLabel(study)],
        !!picked && ["line.predicted-line", "Picked trade-off"],
      ),
    parallelChart(
      `The objectives of ${counted(front.length, "design")}. The table of the front has the same values.`,
      objectives.map(({ name }) => ({ key: name, name })),
      [JSON.stringify([front, baseline]), picked],
      draw,
    ),
  );
}
