// A log scale is drawn as a linear axis of logarithms. ECharts' own cannot label less than a decade.

import { abbreviate } from "../study/names.js";
import { ends } from "../study/problem.js";
import { number } from "../ui/format.js";
import { colour } from "../ui/theme.js";

/** @param {number[]} values */
export function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Round limits that hold the values, and a round step between them. @param {number[]} values */
export function roundRange(values, steps = 5) {
  const [least, most] = extent(values);
  const margin = most - least > 1e-12 * Math.abs(most) ? 0 : Math.abs(most) / 20 || 1;
  const rough = (most - least + 2 * margin) / steps;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const interval = decade * ([1, 2, 5].find((factor) => factor * decade >= 0.75 * rough) ?? 10);
  return {
    min: Math.floor((least - margin) / interval) * interval,
    max: Math.ceil((most + margin) / interval) * interval,
    interval,
  };
}

/** @param {boolean} [log] */
export function tickLabels(log) {
  return {
    color: colour("muted"),
    fontSize: 11,
    hideOverlap: true,
    formatter: (/** @type {number} */ value) => (log ? number(10 ** value, 3) : number(value, 10)),
  };
}

/** @param {string} name @param {{log?: boolean} & Record<string, unknown>} [more] */
export function xAxis(name, { log, ...more } = {}) {
  return {
    type: "value",
    scale: true,
    name: log && name ? `${name} (log scale)` : name,
    nameLocation: "middle",
    nameGap: 28,
    nameTextStyle: { color: colour("muted"), fontSize: 12 },
    axisLine: { onZero: false, lineStyle: { color: colour("axis") } },
    axisTick: { show: false },
    axisLabel: tickLabels(log),
    splitLine: { lineStyle: { color: colour("rule") } },
    ...more,
  };
}

/**
 * The vertical axis, and its name at the chart's edge, where no length of label can run into it.
 * @param {string} name @param {{log?: boolean} & Record<string, unknown>} [more]
 */
export function yAxis(name, more = {}) {
  const style = {
    text: more.log ? `${name} (log scale)` : name,
    fill: colour("muted"),
    fontSize: 12,
    fontFamily: getComputedStyle(document.body).fontFamily,
  };
  return {
    yAxis: xAxis("", more),
    graphic: [{ type: "text", left: 2, top: "middle", rotation: Math.PI / 2, silent: true, style }],
  };
}

/** The settings of an axis that spans a variable's bounds, with ticks at both and midway, or its labels. @param {Variable} variable @param {string[]} [removed] labels to put in brackets */
export function bounds(variable, removed = []) {
  const [min, max] = ends(variable);
  const labels = variable.values;
  if (labels) {
    const short = abbreviate(labels);
    const texts = labels.map((label) => (removed.includes(label) ? `(${short.get(label)})` : short.get(label)));
    const formatter = (/** @type {number} */ place) => texts[place] ?? "";
    const axisLabel = { ...tickLabels(), formatter, hideOverlap: false };
    return { min, max, interval: 0.5, axisLabel, splitLine: { show: false } };
  }
  const log = variable.scale === "log";
  const formatter = (/** @type {number} */ value) => (log ? number(10 ** value, 3) : number(value, 6));
  return { log, min, max, interval: (max - min) / 2, axisLabel: { ...tickLabels(), formatter } };
}
