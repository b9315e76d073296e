// Today's design, and results in words against it.

import { number } from "../ui/format.js";
import { sameDesign } from "./problem.js";

/** At any fidelity. @param {Study} study @param {Evaluation} run */
export const isBaseline = ({ definition: { baseline } }, run) => !!baseline && sameDesign(baseline, run.variables);

/** Its result at the highest fidelity, once there is one. @param {Study} study */
export const baselineRun = ({ summary: { baseline }, evaluations }) =>
  baseline && evaluations.find(({ evaluation }) => evaluation === baseline.evaluation);

/** @param {Summary} summary @param {string} name */
export const baselineValue = ({ baseline }, name) => baseline?.outputs[name];

/** @param {Summary} summary */
const infeasible = ({ baseline }) => !!baseline?.broken?.length;

/**
 * "9.7% below", as the commands put it. It is in the output's own units where a share means little: across zero, or
 * of a baseline that is a small part of the gap.
 * @param {Summary} summary @param {string} name @param {number | undefined} value of the highest fidelity
 */
export function difference(summary, name, value) {
  const base = baselineValue(summary, name);
  if (base == null || value == null) return undefined;
  if (value === base) return "the same";
  const gap = Math.abs(value - base);
  const share = (100 * gap) / Math.abs(base);
  const size = value * base < 0 || share >= 1000 ? number(gap) : `${share < 1 ? number(share, 2) : share.toFixed(1)}%`;
  return `${size} ${value < base ? "below" : "above"}`;
}

/** "9.7% below the baseline". @param {{summary: Summary}} study @param {string} name @param {number | undefined} value */
export function againstBaseline({ summary }, name, value) {
  const words = difference(summary, name, value);
  return (
    words &&
    `${words}${value === baselineValue(summary, name) ? " as" : ""} the ${infeasible(summary) ? "infeasible " : ""}baseline`
  );
}

/** For a legend or a table. @param {Study} study */
export const baselineLabel = ({ summary }) => (infeasible(summary) ? "Baseline (infeasible)" : "Baseline");
