import { bounds, roundRange, tickLabels } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { css, shade, VIRIDIS } from "../charts/ramps.js";
import { outside, requiredOutputs } from "../study/problem.js";
import { outputQuantity, variableQuantities } from "../study/quantities.js";
import { failures, leftOut, levelOf, levels, results, runsLabel, sign, valueOf } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { count, counted } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { empty, panel, segments } from "../ui/widgets.js";

/** @typedef {import("../study/quantities.js").Quantity} Quantity */

/** More lines than this only hide each other. */
const MOST_LINES = 300;
const MOST_FAILURES = 50;

/** Without its yellow end, which is lost on white. */
const RAMP = VIRIDIS.slice(0, 4);

/** Each result as a line through its variables. @param {() => void} redraw */
export function parallelPanel(redraw) {
  /** @type {Level} */
  let level = "high";
  const choose = (/** @type {Level} */ chosen) => {
    level = chosen;
    redraw();
  };

  return (/** @type {Study} */ study) => {
    const all = results(study, level).sort(
      (a, b) => Number(b.feasible) - Number(a.feasible) || sign(study) * (valueOf(study, a) - valueOf(study, b)),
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
    // The objective comes first, so that it is in view however many variables follow.
    const axes = [
      ...requiredOutputs(study).map((name) => outputQuantity(study, name)),
      ...variableQuantities(study, [...runs, ...failed]),
    ];
    const gap = Math.max(100, ...axes.map(({ name }) => 7 * name.length));
    const notes = [
      all.length > runs.length && `These are the best ${count(runs.length)} of ${count(all.length)}.`,
      "Stronger lines are better, and the thick one is the best.",
      runs.some((run) => !run.feasible) && "Dashed ones are infeasible.",
      failed.length > 0 && "Red dotted ones failed.",
      [...runs, ...failed].some((run) => outside(study, run)) &&
        "Some axes reach past the bounds to hold earlier runs, and a label in brackets has been removed.",
      leftOut(study),
      "Drag along an axis to pick out a range.",
    ];
    return panel(
      { ...head, note: notes.filter(Boolean).join(" ") },
      h(
        "div.scroll",
        { role: "group", "aria-label": "Axes", tabindex: 0 },
        h(
          "div",
          // A merge would keep an axis that has gone, so other axes get another chart.
          { style: `min-width: ${axes.length * gap}px`, "data-key": axes.map(({ key }) => key).join() },
          chart(`The variables of ${counted(runs.length, "run")}. The table of evaluations has the same values.`, 250, {
            inputs: [study.evaluations, level],
            merge: true,
            option: () => option(axes, gap, runs, failed),
          }),
        ),
      ),
    );
  };
}

/** @param {Quantity} quantity @param {Evaluation[]} runs */
function axisOf({ name, variable, removed, place, limits }, runs) {
  if (variable) return { name, ...bounds(variable, removed) };
  const places = [...runs.flatMap((run) => place(run) ?? []), ...limits];
  return { name, ...roundRange(places.length ? places : [0], 4), axisLabel: tickLabels() };
}

/** @param {Quantity[]} axes @param {number} gap between two, in pixels @param {Evaluation[]} runs best first @param {Evaluation[]} failed */
function option(axes, gap, runs, failed) {
  const ramp = document.documentElement.dataset.theme === "dark" ? VIRIDIS.slice(1).reverse() : RAMP;
  const places = (/** @type {Evaluation} */ run) => axes.map(({ place }) => place(run) ?? "-");
  const data = [
    ...runs.map((run, rank) => ({
      value: places(run),
      lineStyle: {
        color: css(shade(ramp, rank / runs.length)),
        type: run.feasible ? "solid" : "dashed",
        width: rank || !run.feasible ? 1.1 : 3,
        opacity: rank ? (runs.length > 100 ? 0.35 : 0.8) * (1 - (0.4 * rank) / runs.length) : 1,
      },
    })),
    ...failed.map((run) => ({
      value: places(run),
      lineStyle: { color: colour("bad"), type: "dotted", width: 1.5, opacity: 0.8 },
    })),
  ];
  return {
    tooltip: { show: false },
    parallel: { left: Math.max(48, 3.5 * axes[0].name.length), right: Math.max(64, gap / 2), top: 32, bottom: 12 },
    parallelAxis: axes
      .map((quantity) => axisOf(quantity, runs))
      .map((axis, dim) => ({
        ...axis,
        dim,
        nameTextStyle: { color: colour("text"), fontSize: 12 },
        axisLine: { lineStyle: { color: colour("axis") } },
        axisLabel: {
          ...axis.axisLabel,
          color: colour("text"),
          backgroundColor: colour("surface"),
          padding: [1, 3],
          borderRadius: 3,
        },
      })),
    series: [{ type: "parallel", data: data.reverse(), progressive: 0, inactiveOpacity: 0.04, activeOpacity: 1 }],
  };
}
