import { isBaseline } from "../study/baseline.js";
import { shortName } from "../study/names.js";
import { objectiveNames, onFront } from "../study/objectives.js";
import { lackedAt, outside } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { counted, number } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { facts } from "../ui/widgets.js";

const SYMBOLS = { high: "circle", third: "diamond", second: "rect", low: "triangle" };

const CROSS = "path://M0 1.5L1.5 0L5 3.5L8.5 0L10 1.5L6.5 5L10 8.5L8.5 10L5 6.5L1.5 10L0 8.5L3.5 5Z";

const STAR = "path://M50 0L62 35L100 36L70 59L81 95L50 74L19 95L30 59L0 36L38 35Z";

/** A longer tooltip would not fit in its chart. */
const MOST_TIP_ROWS = 9;

/**
 * Runs as points, with a shape and a colour for each fidelity.
 * @param {Level} level @param {object[]} data
 */
export function points(level, data) {
  const crowded = data.length > 500;
  const high = level === "high";
  return {
    type: "scatter",
    data,
    symbol: SYMBOLS[level],
    symbolSize: crowded ? 4 : 8,
    itemStyle: { color: colour(level), opacity: crowded ? 0.55 : 0.85 },
    // A crowd is one element, and not one for each point.
    large: crowded,
    largeThreshold: 0,
    progressive: 0,
    z: high ? 4 : 3,
  };
}

/** Those of infeasible runs. @param {Level} level @param {object[]} data */
export const hollowPoints = (level, data) => ({
  ...points(level, data),
  itemStyle: { color: "transparent", borderColor: colour(level), borderWidth: 1.25, opacity: 0.7 },
});

/** Those of failed runs. @param {object[]} data */
export const crosses = (data) => ({
  type: "scatter",
  data,
  symbol: CROSS,
  symbolSize: data.length > 100 ? 6 : 9,
  itemStyle: { color: colour("bad"), opacity: 0.9 },
  progressive: 0,
  z: 4,
});

/** That of the baseline. @param {object[]} data */
export const star = (data) => ({
  type: "scatter",
  data,
  symbol: STAR,
  symbolSize: 18,
  itemStyle: { color: colour("text"), borderColor: colour("surface"), borderWidth: 1, opacity: 1 },
  z: 8,
});

/**
 * Adds failed runs above a chart, where they cannot be taken for values.
 * @param {object[]} data each at the height 1 @param {{yAxis: object, series: object[]} & Record<string, unknown>} option
 */
export function withFailureStrip(data, option) {
  if (!data.length) return option;
  return {
    ...option,
    grid: { left: 30, right: 18, top: 26, bottom: 26, containLabel: true },
    yAxis: [option.yAxis, { type: "value", show: false, min: 0, max: 1, axisLabel: { show: false } }],
    series: [...option.series, { ...crosses(data), yAxisIndex: 1, clip: false, symbolOffset: [0, -15] }],
  };
}

/** @param {number[][]} data @param {string} tint @param {Record<string, unknown>} [style] */
export function line(data, tint, style) {
  return { type: "line", data, silent: true, symbol: "none", lineStyle: { color: colour(tint), width: 2, ...style } };
}

/** A dashed line to compare against. @param {number[][]} data */
export const guide = (data) => line(data, "muted", { width: 1, type: "dashed" });

/** @typedef {{coord(point: number[]): number[]}} Coordinates */

/**
 * Shapes that ECharts has no series for, drawn in the axes' units.
 * @param {(at: (x: number, y: number) => number[]) => object[]} draw
 */
export function shapes(draw, z = 1) {
  const renderItem = (/** @type {unknown} */ _, /** @type {Coordinates} */ api) => ({
    type: "group",
    children: draw((x, y) => api.coord([x, y])),
  });
  return { type: "custom", silent: true, clip: true, data: [[NaN, NaN]], renderItem, z };
}

/** A line that holds each value until the next. ECharts' own slants where a step is small. @param {number[][]} corners @param {object} [look] */
export function staircase(corners, look) {
  const path = corners.flatMap(([x, y], i) => [
    [x, corners[i - 1]?.[1] ?? y],
    [x, y],
  ]);
  const style = { stroke: colour("text"), lineWidth: 1.75, fill: "none", ...look };
  return shapes((at) => [{ type: "polyline", shape: { points: path.map(([x, y]) => at(x, y)) }, style }], 5);
}

/** Vertical error bars. @param {number[][]} bars x, bottom and top of each */
export function whiskers(bars) {
  const style = { stroke: colour("axis"), lineWidth: 1.25, fill: "none" };
  return shapes((at) =>
    bars.map(([x, bottom, top]) => ({ type: "polyline", shape: { points: [at(x, bottom), at(x, top)] }, style })),
  );
}

/** Bars of ± 2σ along both axes. @param {Estimate[][]} pairs x and y of each */
export function crossWhiskers(pairs, tint = "axis", z = 1) {
  const style = { stroke: colour(tint), lineWidth: 1.25, fill: "none" };
  return shapes(
    (at) =>
      pairs
        .flatMap(([x, y]) => [
          [-2, 2].map((sigmas) => at(x.mean + sigmas * x.deviation, y.mean)),
          [-2, 2].map((sigmas) => at(x.mean, y.mean + sigmas * y.deviation)),
        ])
        .map((ends) => ({ type: "polyline", shape: { points: ends }, style })),
    z,
  );
}

/** @param {string} title @param {[string, number | string | null | undefined][]} rows */
export function tip(title, rows) {
  return h(
    "div.tip",
    null,
    h("strong", null, title),
    facts(rows.map(([name, value]) => [name, typeof value === "string" ? value : number(value)])),
  );
}

/** A datum's click handler, which opens the evaluation. @param {Study} study @param {number} evaluation */
export const opener = ({ link }, evaluation) => link && (() => location.assign(link(evaluation)));

/**
 * A datum that stands for an evaluation.
 * @param {Study} study @param {Evaluation} run @param {number[]} value
 * @param {{key: string}[]} [axes] the quantities that its tooltip must give
 */
export function runDatum(study, run, value, axes = []) {
  return { value, pick: opener(study, run.evaluation), tip: () => runTip(study, run, axes) };
}

/** @param {Study} study @param {Evaluation} run @param {{key: string}[]} axes */
function runTip(study, run, axes) {
  const objectives = objectiveNames(study.summary).filter((name) => !lackedAt(study, run.fidelity).includes(name));
  const onAxis = (/** @type {string} */ wanted) => axes.some(({ key }) => key === wanted);
  const variables = Object.entries(run.variables).sort(
    ([a], [b]) => Number(onAxis(`variables.${b}`)) - Number(onAxis(`variables.${a}`)),
  );
  /** @type {[string, number | string][]} */
  const rows = [
    ...objectives.map(
      (name) => /** @type {[string, Value]} */ ([name, run.state === "succeeded" ? run.outputs[name] : run.state]),
    ),
    ...Object.entries(run.outputs).filter(([output]) => !objectives.includes(output) && onAxis(`outputs.${output}`)),
    ...variables.map(([variable, value]) => /** @type {[string, Value]} */ ([shortName(study, variable), value])),
  ];
  const more = rows.length - MOST_TIP_ROWS;
  if (more > 1) rows.splice(MOST_TIP_ROWS, more, ["and", counted(more, "more variable")]);
  const title = [
    `Evaluation ${run.evaluation}`,
    run.fidelity,
    isBaseline(study, run) && "baseline",
    onFront(study, run) && "on the front",
    outside(study, run) ? "out of bounds" : run.feasible === false && "infeasible",
  ];
  return tip(title.filter(Boolean).join(" · "), rows);
}
