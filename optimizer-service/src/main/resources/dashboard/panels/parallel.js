import { bounds, roundRange, tickLabels } from "../charts/axes.js";
import { lineColour, parallelChart } from "../charts/parallel.js";
import { isBaseline } from "../study/baseline.js";
import { objectivesOf, onFront, seeksFront, signOf } from "../study/objectives.js";
import { outside, requiredOutputs } from "../study/problem.js";
import { outputQuantity, variableQuantities } from "../study/quantities.js";
import { failures, fidelityAt, leftOut, levelOf, levels, results, runsLabel } from "../study/runs.js";
import { count, counted } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { empty, legend, panel, segments } from "../ui/widgets.js";

/** @typedef {import("../study/quantities.js").Quantity} Quantity */

/** More lines than this only hide each other. */
const MOST_LINES = 300;
const MOST_FAILURES = 50;

/** Each result as a line through its variables. @param {() => void} redraw */
export function parallelPanel(redraw) {
  /** @type {Level} */
  let level = "high";
  const choose = (/** @type {Level} */ chosen) => {
    level = chosen;
    redraw();
  };

  return (/** @type {Study} */ study) => {
    const outputs = requiredOutputs(study, fidelityAt(study, level).name);
    const judge = objectivesOf(study.summary).find(({ name }) => outputs.includes(name));
    const merit = (/** @type {Evaluation} */ run) => (judge ? signOf(judge) * run.outputs[judge.name] : 0);
    const all = results(study, level).sort(
      (a, b) =>
        Number(b.feasible) - Number(a.feasible) ||
        Number(onFront(study, b)) - Number(onFront(study, a)) ||
        merit(a) - merit(b),
    );
    const runs = all.slice(0, MOST_LINES);
    const failed = failures(study)
      .filter((run) => levelOf(study, run.fidelity) === level)
      .slice(-MOST_FAILURES);
    const head = {
      title: "Parallel coordinates",
      tools:
        levels(study).length > 1 &&
        segments(
          "Fidelity",
          levels(study).map((each) => [each, runsLabel(study, each)]),
          level,
          choose,
        ),
    };
    if (!runs.length && !failed.length)
      return panel(head, empty("No results yet", "Each result will be a line through its variables."));
    // The objectives come first, so that they are in view however many variables follow.
    const axes = [
      ...outputs.map((name) => outputQuantity(study, name)),
      ...variableQuantities(study, [...runs, ...failed]),
    ];
    const several = seeksFront(study.summary);
    const thick = runs.filter((run, rank) => (several ? onFront(study, run) : judge && !rank && run.feasible));
    const notes = [
      all.length > runs.length && `These are ${judge ? "the best " : ""}${count(runs.length)} of ${count(all.length)}.`,
      judge && !several && "Stronger lines are better, and the thick one is the best.",
      several && thick.length > 0 && "The thick lines are the front.",
      judge && several && `Stronger lines are better in ${judge.name}.`,

      runs.some((run) => !run.feasible) && "Dashed ones are infeasible.",
      failed.length > 0 && "Red dotted ones failed.",
      [...runs, ...failed].some((run) => outside(study, run)) &&
        "Some axes reach past the bounds to hold earlier runs, and a label in brackets has been removed.",
      leftOut(study),
      "Drag along an axis to pick out a range.",
    ];
    return panel(
      { ...head, note: notes.filter(Boolean).join(" ") },
      runs.some((run) => isBaseline(study, run)) && legend(["line.text-line", "Baseline"]),
      parallelChart(
        `The variables of ${counted(runs.length, "run")}. The table of evaluations has the same values.`,
        axes,
        [study.evaluations, level, thick.map((run) => run.evaluation).join()],
        () => ({
          axes: axes.map((quantity) => axisOf(quantity, runs)),
          lines: lines(study, axes, runs, thick, failed),
        }),
      ),
    );
  };
}

/** @param {Quantity} quantity @param {Evaluation[]} runs */
function axisOf({ variable, removed, place, limits }, runs) {
  if (variable) return bounds(variable, removed);
  const places = [...runs.flatMap((run) => place(run) ?? []), ...limits];
  return { ...roundRange(places.length ? places : [0], 4), axisLabel: tickLabels() };
}

/** @param {Study} study @param {Quantity[]} axes @param {Evaluation[]} runs best first @param {Evaluation[]} thick @param {Evaluation[]} failed */
function lines(study, axes, runs, thick, failed) {
  const places = (/** @type {Evaluation} */ run) => axes.map(({ place }) => place(run) ?? "-");
  const usual = runs.length > 100 ? 0.35 : 0.8;
  return [
    ...runs.map((run, rank) => ({
      value: places(run),
      lineStyle: {
        color: lineColour(rank / runs.length),
        type: run.feasible ? "solid" : "dashed",
        width: thick.includes(run) ? (thick.length > 1 ? 2.25 : 3) : 1.1,
        opacity: thick.includes(run) ? 1 : usual * (1 - (0.4 * rank) / runs.length),
        ...(isBaseline(study, run) && { color: colour("text"), width: 3, opacity: 1 }),
      },
    })),
    ...failed.map((run) => ({
      value: places(run),
      lineStyle: { color: colour("bad"), type: "dotted", width: 1.5, opacity: 0.8 },
    })),
  ].reverse();
}
