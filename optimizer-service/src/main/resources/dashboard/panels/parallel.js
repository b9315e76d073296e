import { bounds, extent, roundRange, tickLabels } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { css, shade, VIRIDIS } from "../charts/ramps.js";
import { freeVariables, position } from "../study/problem.js";
import { levels, results, runsLabel, sign, valueOf } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { count, counted } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { empty, panel, segments } from "../ui/widgets.js";

/** More lines than this only hide each other. */
const MOST_LINES = 300;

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
    const variables = freeVariables(study);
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
    if (!runs.length) return panel(head, empty("No results yet", "Each result will be a line through its variables."));
    const cut = all.length > runs.length ? `These are the best ${count(runs.length)} of ${count(all.length)}. ` : "";
    return panel(
      {
        ...head,
        note: `${cut}Stronger lines are better, and the thick one is the best.${study.definition.constraints?.length ? " Dashed ones are infeasible." : ""} Drag along an axis to pick out a range.`,
      },
      h(
        "div.scroll",
        null,
        h(
          "div",
          { style: `min-width: ${(variables.length + 1) * 100}px` },
          chart(`The variables of ${counted(runs.length, "run")}. The table of evaluations has the same values.`, 250, {
            inputs: [study.evaluations, level],
            merge: true,
            option: () => option(study, runs),
          }),
        ),
      ),
    );
  };
}

/** @param {Study} study @param {Evaluation[]} runs best first */
function option(study, runs) {
  const variables = freeVariables(study);
  const values = runs.map((run) => valueOf(study, run));
  const ramp = document.documentElement.dataset.theme === "dark" ? VIRIDIS.slice(1).reverse() : RAMP;
  const [least, most] = extent(values);
  const axes = [
    ...variables.map((variable) => ({ name: variable.name, ...bounds(variable) })),
    { name: study.summary.objective.name, ...roundRange([least, most], 4), axisLabel: tickLabels() },
  ];
  const data = runs.map((run, rank) => ({
    value: [...variables.map((variable) => position(variable, run.variables[variable.name])), values[rank]],
    lineStyle: {
      color: css(shade(ramp, rank / runs.length)),
      type: run.feasible ? "solid" : "dashed",
      width: rank || !run.feasible ? 1.1 : 3,
      opacity: rank ? (runs.length > 100 ? 0.35 : 0.8) * (1 - (0.4 * rank) / runs.length) : 1,
    },
  }));
  return {
    tooltip: { show: false },
    parallel: { left: 48, right: 64, top: 32, bottom: 12 },
    parallelAxis: axes.map((axis, dim) => ({
      ...axis,
      dim,
      nameTextStyle: { color: colour("text"), fontSize: 12 },
      nameTruncate: { maxWidth: 110 },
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
