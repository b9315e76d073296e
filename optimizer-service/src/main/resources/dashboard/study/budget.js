import { count, duration, elapsed, number } from "../ui/format.js";
import { seeksFront } from "./objectives.js";
import { ended } from "./runs.js";

/** @type {Record<string, number>} */
const SECONDS = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86400 };

/** @param {string} text such as "1h30m" */
const seconds = (text) =>
  [...text.matchAll(/([\d.]+)\s*(ms|[smhd])/g)].reduce((sum, [, n, unit]) => sum + Number(n) * SECONDS[unit], 0);

/**
 * The limit that the study is nearest to, if it has one that can be counted.
 * @param {Summary} summary @param {string} [high] the name of the highest fidelity
 * @returns {{share: number, text: string} | undefined}
 */
export function budget(summary, high = Object.keys(summary.evaluations).at(-1)) {
  const { cost, highFidelityRuns, iterations, time } = summary.stop;
  const limits = [];
  if (cost != null)
    limits.push({ share: summary.cost / cost, text: `cost ${number(summary.cost)} of ${number(cost)}` });
  if (highFidelityRuns != null) {
    const runs = summary.evaluations[high ?? ""] ?? 0;
    limits.push({ share: runs / highFidelityRuns, text: `${count(runs)} of ${count(highFidelityRuns)} HF runs` });
  }
  if (iterations) {
    limits.push({
      share: summary.iterations / iterations,
      text: `${count(summary.iterations)} of ${count(iterations)} iterations`,
    });
  }
  if (time != null && summary.stopReason === "time") limits.push({ share: 1, text: `all of ${time}` });
  if (time != null && !ended(summary)) {
    const spent = elapsed(summary.submitted);
    limits.push({ share: spent / seconds(time), text: `${duration(spent)} of ${time}` });
  }
  return limits.sort((a, b) => b.share - a.share)[0];
}

export const STOP_REASONS = {
  cost: "the budget is spent",
  target: "the target was reached",
  iterations: "all iterations have run",
  highFidelityRuns: "all HF runs are spent",
  time: "the time is up",
  stall: "it stopped improving",
  failures: "its first runs all failed",
  exhausted: "no design is left to run",
};

/** Those that the study may have. @param {Summary} summary @returns {[keyof Stop, string, string][]} key, name and meaning */
export function stopRules(summary) {
  const front = seeksFront(summary);
  /** @type {[keyof Stop, string, string][]} */
  const rules = [
    ["cost", "Cost", "In the unit of the fidelities' costs"],
    ["highFidelityRuns", "HF runs", "The initial design included"],
    ["iterations", "Iterations", "After the initial design"],
    ["time", "Time", "Since submission, such as 1h30m or 2d"],
    ["target", "Target", "A value that is good enough"],
    ["stall", "Stall", `HF runs in a row with no ${front ? "gain in hypervolume" : "improvement"}`],
    ["tolerance", "Tolerance", `A smaller gain ${front ? "in hypervolume " : ""}is no improvement`],
  ];
  return rules.filter(([key]) => key !== "target" || !front);
}
