import { extent, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { guide, hollowPoints, line, points, runDatum, staircase, star, withFailureStrip } from "../charts/marks.js";
import { baselineValue } from "../study/baseline.js";
import { bestValue } from "../study/problem.js";
import { failures, fidelityAt, lackedNote, leftOut, levelOf, levels, sign } from "../study/runs.js";
import { counted, number } from "../ui/format.js";
import { button, empty, panel, segments } from "../ui/widgets.js";
import { runsLegend } from "./scatter.js";

/** @typedef {"cost" | "time" | "iteration" | "order"} Measure */
/** @typedef {ReturnType<typeof stepsOf>} Steps */

/** @type {[Measure, string][]} */
const MEASURES = [
  ["cost", "Cost"],
  ["time", "Time"],
  ["iteration", "Iteration"],
  ["order", "Run"],
];

/** @type {[number, string][]} */
const TIME_UNITS = [
  [86400, "days"],
  [3600, "hours"],
  [60, "minutes"],
];

/** Every result, and the best so far. @param {() => void} redraw */
export function convergencePanel(redraw) {
  /** @type {{measure?: Measure, log: boolean, near: boolean}} */
  const chosen = { log: false, near: false };
  const choose = (/** @type {Partial<typeof chosen>} */ change) => {
    Object.assign(chosen, change);
    redraw();
  };

  return (/** @type {Study} */ study, /** @type {ConvergencePoint[] | undefined} */ progress) => {
    const head = { title: "Convergence", span: 8 };
    const steps = stepsOf(study, progress ?? []);
    const values = steps.flatMap((step) => step.value ?? []);
    const failed = failures(study).length;
    if (!values.length) {
      const advice = failed ? `${counted(failed, "run")} failed.` : "Each run appears here as it ends.";
      return panel({ ...head, note: leftOut(study) }, empty(progress ? "No results yet" : "Loading…", advice));
    }

    // Known results cost nothing, so a study of those alone has no spread of cost.
    const measure = chosen.measure ?? (steps[steps.length - 1].cost > 0 ? "cost" : "order");
    const positive = values.every((value) => value > 0);
    const log = chosen.log && positive;
    const { objective, stop } = study.summary;
    const tools = [
      segments("Horizontal axis", MEASURES, measure, (value) => choose({ measure: value })),
      button("Near the best", () => choose({ near: !chosen.near }), {
        "aria-pressed": String(chosen.near),
        title: "Hide the worse half of the results",
      }),
      positive && button("Log", () => choose({ log: !log }), { "aria-pressed": String(log) }),
    ];
    return panel(
      { ...head, tools, note: `${lackedNote(study, [objective.name])} ${leftOut(study)}`.trim() },
      runsLegend(
        study,
        [objective.name],
        failed > 0,
        ["line", fidelityAt(study, "high").noisy ? "Best seen so far" : "Best so far"],
        stop.target != null && ["dashed", "Target"],
      ),
      chart(
        `${objective.name} of ${counted(values.length, "run")} against ${measure}. The best is ${number(bestValue(study.summary))}.`,
        300,
        {
          inputs: [
            progress,
            steps.length,
            failed,
            measure,
            log,
            chosen.near,
            stop.target,
            baselineValue(study.summary, objective.name),
          ],
          option: () => option(study, steps, measure, log, chosen.near),
        },
      ),
    );
  };
}

/** Each point with its evaluation, which the stream may have yet to bring. @param {Study} study @param {ConvergencePoint[]} progress */
function stepsOf(study, progress) {
  const runs = new Map(study.evaluations.map((run) => [run.evaluation, run]));
  return progress.flatMap((point, i) => {
    const run = runs.get(point.evaluation);
    // A report that leaves points out gives each its own order.
    return run ? { order: i + 1, ...point, run, level: levelOf(study, point.fidelity) } : [];
  });
}

/** @param {Study} study @param {Steps} steps @param {Measure} measure @param {boolean} log @param {boolean} near */
function option(study, steps, measure, log, near) {
  const [, end] = extent(steps.map((step) => step[measure]));
  const [unit, unitName] = (measure === "time" && TIME_UNITS.find(([size]) => end >= 2 * size)) || [1, "seconds"];
  const names = {
    cost: "Cumulative cost",
    time: `Time since submission (${unitName})`,
    iteration: "Iteration",
    order: "Runs, in order of ending",
  };
  const at = (/** @type {number} */ x, /** @type {number} */ y) => [x / unit, log ? Math.log10(y) : y];

  const ranked = steps.flatMap((step) => step.value ?? []).sort((a, b) => sign(study) * (a - b));
  const highs = steps
    .flatMap((step) => (step.level === "high" ? (step.value ?? []) : []))
    .sort((a, b) => sign(study) * (a - b));
  const pool = highs.length ? highs : ranked;
  const cut = near ? pool[Math.floor(pool.length / 2)] : ranked[ranked.length - 1];
  const shown = (/** @type {number} */ value) => sign(study) * (value - cut) <= 0;

  /** @type {number[][]} */
  const records = [];
  for (const { best, [measure]: x } of steps) {
    if (best == null || !shown(best) || best === records.at(-1)?.[1]) continue;
    // A retried run ends out of its iteration's turn, and then replaces the records of later iterations.
    while (records.length && records[records.length - 1][0] >= x) records.pop();
    records.push([x, best]);
  }
  const curve = [...records, ...records.slice(-1).map(([, value]) => [end, value])];
  const { target } = study.summary.stop;
  const data = (/** @type {Level} */ level, /** @type {boolean} */ feasible) =>
    steps.flatMap((step) =>
      step.level === level && step.feasible === feasible && step.value != null && shown(step.value)
        ? runDatum(study, step.run, at(step[measure], step.value))
        : [],
    );
  const failed = steps
    .filter(({ run }) => run.state === "failed" && !run.excluded)
    .map((step) => runDatum(study, step.run, [step[measure] / unit, 1]));
  const base = baselineValue(study.summary, study.summary.objective.name);
  const marks = steps.flatMap((step) =>
    step.evaluation === study.summary.baseline?.evaluation && step.value != null && shown(step.value)
      ? runDatum(study, step.run, at(step[measure], step.value))
      : [],
  );
  return withFailureStrip(failed, {
    xAxis: xAxis(names[measure], { min: 0, minInterval: measure === "iteration" || measure === "order" ? 1 : 0 }),
    ...yAxis(study.summary.objective.name, { log }),
    series: [
      ...levels(study).map((level) => points(level, data(level, true))),
      ...levels(study).map((level) => hollowPoints(level, data(level, false))),
      staircase(curve.map(([x, y]) => at(x, y))),
      guide(target == null || (log && target <= 0) ? [] : [at(0, target), at(end, target)]),
      line(base != null && marks.length ? [at(0, base), at(end, base)] : [], "text", { width: 1, type: "dotted" }),
      star(marks),
    ],
  });
}
