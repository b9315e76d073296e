import { bounds, roundRange, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { crosses, guide, hollowPoints, points, runDatum, star, withFailureStrip } from "../charts/marks.js";
import { baselineLabel, baselineRun } from "../study/baseline.js";
import { constrainedOutputs, constraintText, outside } from "../study/problem.js";
import { NUMBER, outputQuantity, quantities } from "../study/quantities.js";
import { failures, lackedNote, leftOut, levelOf, levels, levelsWith, results, runsLabel } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { legend, panel, select } from "../ui/widgets.js";

/** @typedef {import("../study/quantities.js").Quantity} Quantity */

/** @param {Study} study */
const plotted = (study) => [...levels(study).flatMap((level) => results(study, level)), ...failures(study)];

/** Any two columns of the history against each other. @param {() => void} redraw */
export function scatterPanel(redraw) {
  const chosen = { x: "", y: "" };
  const choose = (/** @type {"x" | "y"} */ axis) => (/** @type {string} */ key) => {
    chosen[axis] = key;
    redraw();
  };

  return (/** @type {Study} */ study) => {
    const runs = plotted(study);
    if (!runs.length) return null;
    const all = quantities(study, runs);
    const x = all.find(({ key }) => key === chosen.x) ?? all.find(({ variable }) => variable) ?? NUMBER;
    const y = all.find(({ key }) => key === chosen.y) ?? all[0];
    const options = all.map(({ key, name }) => [key, name]);
    const failed = failures(study).some((run) => x.place(run) != null);
    const outputs = [x, y].filter(({ key }) => key.startsWith("outputs.")).map(({ name }) => name);
    return panel(
      {
        title: "Scatter plot",
        tools: [select("Horizontal", options, x.key, choose("x")), select("Vertical", options, y.key, choose("y"))],
        note: [
          !failed && failures(study).length > 0 && `A failed run has no ${x.name}, so none is shown.`,
          !!(x.removed?.length || y.removed?.length) && "A label in brackets has been removed.",
          lackedNote(study, outputs),
          leftOut(study),
        ]
          .filter(Boolean)
          .join(" "),
      },
      runsLegend(study, outputs, failed, x.limits.length + y.limits.length > 0 && ["dashed", "Limit or bound"]),
      chart(`${y.name} against ${x.name}. The table of evaluations has the same values.`, 320, {
        inputs: [study.evaluations, baselineRun(study), x.key, y.key],
        option: () => option(study, runs, x, y),
      }),
    );
  };
}

/** Each constrained output, run by run, against its limits. @param {Study} study */
export function constraintsPanel(study) {
  const [names, runs] = [constrainedOutputs(study), plotted(study)];
  if (!names.length || !runs.length) return null;
  const charts = names.map((name) => {
    const rules = (study.definition.constraints ?? []).filter((rule) => rule.name === name).map(constraintText);
    return h(
      "div",
      { "data-key": name },
      h("h3", null, rules.join(", ")),
      chart(`${name} of ${counted(runs.length, "run")}, where ${rules.join(" and ")} must hold.`, 210, {
        inputs: [study.evaluations, baselineRun(study)],
        option: () => option(study, runs, NUMBER, outputQuantity(study, name)),
      }),
    );
  });
  return panel(
    { title: "Constrained outputs", note: `${lackedNote(study, names)} ${leftOut(study)}`.trim() },
    runsLegend(study, names.length > 1 ? [] : names, failures(study).length > 0, ["dashed", "Limit"]),
    h("div.multiples", null, charts),
  );
}

/** What the marks of runs mean. @param {Study} study @param {string[]} outputs that the chart needs of a run @param {boolean} failed @param {...(string[] | false)} more */
export function runsLegend(study, outputs, failed, ...more) {
  const barred = study.evaluations.filter((run) => run.feasible === false && !run.excluded);
  return legend(
    ...levelsWith(study, outputs).map((level) => [level, runsLabel(study, level)]),
    barred.length > 0 && [
      "hollow",
      barred.some((run) => outside(study, run)) ? "Infeasible or out of bounds" : "Infeasible",
    ],
    failed && ["cross", "Failed"],
    !!study.summary.baseline && ["baseline", baselineLabel(study)],
    ...more,
  );
}

/** @param {Quantity} quantity @param {Evaluation[]} runs */
function axisOf({ key, variable, removed, place, limits }, runs) {
  if (variable?.values) return bounds(variable, removed);
  const places = [...runs.flatMap((run) => place(run) ?? []), ...limits];
  const range = roundRange(places.length ? places : [0], 4);
  const whole = !key.includes(".") || variable?.type === "integer";
  const log = variable?.scale === "log";
  return whole && !log && range.interval < 1
    ? { min: Math.floor(range.min), max: Math.ceil(range.max), interval: 1 }
    : { ...range, log };
}

/** @param {Study} study @param {Evaluation[]} runs @param {Quantity} x @param {Quantity} y */
function option(study, runs, x, y) {
  const [across, up] = [axisOf(x, runs), axisOf(y, runs)];
  const data = (/** @type {(run: Evaluation) => boolean} */ wanted) =>
    runs.filter(wanted).flatMap((run) => {
      const [left, height] = [x.place(run), y.place(run)];
      return left == null || height == null ? [] : runDatum(study, run, [left, height], [x, y]);
    });
  const at = (/** @type {Level} */ level, /** @type {boolean} */ feasible) =>
    data((run) => run.feasible === feasible && levelOf(study, run.fidelity) === level);
  const valueless = failures(study).flatMap((run) => {
    const left = x.place(run);
    return left != null && y.place(run) == null ? runDatum(study, run, [left, 1], [x]) : [];
  });
  return withFailureStrip(valueless, {
    xAxis: xAxis(x.name, across),
    ...yAxis(y.name, up),
    series: [
      ...levels(study).flatMap((level) => [points(level, at(level, true)), hollowPoints(level, at(level, false))]),
      crosses(data((run) => run.state === "failed")),
      star(data((run) => run.evaluation === study.summary.baseline?.evaluation)),
      ...x.limits.map((limit) => guide([up.min, up.max].map((end) => [limit, end]))),
      ...y.limits.map((limit) => guide([across.min, across.max].map((end) => [end, limit]))),
    ],
  });
}
