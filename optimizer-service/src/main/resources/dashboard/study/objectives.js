// A study's objectives, and the front that several of them have.

import { listed } from "../ui/format.js";

/** @param {Summary} summary @returns {Objective[]} */
export const objectivesOf = ({ objective, objectives }) => objectives ?? [objective];

/** @param {Summary} summary */
export const objectiveNames = (summary) => objectivesOf(summary).map(({ name }) => name);

/** Whether it has several objectives. @param {Summary} summary */
export const seeksFront = (summary) => objectivesOf(summary).length > 1;

/** Multiplies a value so that less is better. @param {Objective} objective */
export const signOf = ({ goal }) => (goal === "maximize" ? -1 : 1);

/** "Minimize loss and noise, and maximize area". @param {Summary} summary */
export function aim(summary) {
  const objectives = objectivesOf(summary);
  const parts = [...new Set(objectives.map(signOf))].map((sign) => {
    const names = objectives.filter((each) => signOf(each) === sign).map(({ name }) => name);
    return `${sign > 0 ? "minimize" : "maximize"} ${listed(names)}`;
  });
  return parts.join(objectives.length > 2 ? ", and " : " and ").replace("m", "M");
}

/** The study as the panels of one objective's model should see it. @template {Study} S @param {S} study @param {string | null} name @returns {S} */
export function focusedOn(study, name) {
  const objective = objectivesOf(study.summary).find((each) => each.name === name);
  return objective ? { ...study, summary: { ...study.summary, objective } } : study;
}

/** @param {Study} study @param {Evaluation} run */
export const onFront = ({ summary }, run) => !!summary.front?.some(({ evaluation }) => evaluation === run.evaluation);

/** By the model, if noise made it choose. @param {FrontRun} member @param {string} name */
export const frontValue = ({ estimates, outputs }, name) => estimates?.[name]?.mean ?? outputs[name];

/** Whether the first values are nowhere worse than the second, and somewhere better. @param {Objective[]} objectives @param {Values} a @param {Values} b */
export function dominates(objectives, a, b) {
  const differences = objectives.map((objective) => signOf(objective) * (a[objective.name] - b[objective.name]));
  return differences.every((each) => each <= 0) && differences.some((each) => each < 0);
}

/** Those that no other dominates. @param {Objective[]} objectives @param {Evaluation[]} runs */
export function undominated(objectives, runs) {
  /** @type {Evaluation[]} */
  let front = [];
  for (const run of runs) {
    if (front.some((other) => dominates(objectives, other.outputs, run.outputs))) continue;
    front = [...front.filter((other) => !dominates(objectives, run.outputs, other.outputs)), run];
  }
  return front;
}

/** The objectives whose thresholds a design of the front misses. @param {Summary} summary @param {FrontRun} member */
export const missedThresholds = (summary, member) =>
  objectivesOf(summary)
    .filter((each) => each.threshold != null && signOf(each) * (frontValue(member, each.name) - each.threshold) > 0)
    .map(({ name }) => name);
