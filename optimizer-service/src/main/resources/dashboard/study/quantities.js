// The quantities of a run that can stand on an axis.

import { held, lackedAt, limitsOf, position, requiredOutputs, widened } from "./problem.js";
import { shortName } from "./names.js";
import { resultOf } from "./runs.js";

/**
 * @typedef {object} Quantity
 * @property {string} key differs even where an output has a variable's name
 * @property {string} name
 * @property {(run: Evaluation) => number | undefined} place on its axis
 * @property {number[]} limits the places of its constraints, or of bounds that runs lie beyond
 * @property {Variable} [variable] widened to hold the runs
 * @property {string[]} [removed] the labels that only earlier runs have
 */

/** @type {Quantity} */
export const NUMBER = { key: "evaluation", name: "Evaluation", place: (run) => run.evaluation, limits: [] };

/** @type {Quantity} */
const ITERATION = { key: "iteration", name: "Iteration", place: (run) => run.iteration, limits: [] };

/** @param {Study} study @param {string} name @returns {Quantity} */
export const outputQuantity = (study, name) => ({
  key: `outputs.${name}`,
  name,
  place: (run) => (lackedAt(study, run.fidelity).includes(name) ? undefined : resultOf(run)[name]),
  limits: limitsOf(study, name),
});

/** Those that the search may change, or that these runs differ in. @param {Study} study @param {Evaluation[]} runs @returns {Quantity[]} */
export function variableQuantities(study, runs) {
  return study.definition.variables.flatMap((present) => {
    const { name } = present;
    const variable = widened(present, runs);
    if (held(variable)) return [];
    const passed = present.values ? [] : [present.lower, present.upper];
    return {
      key: `variables.${name}`,
      name: shortName(study, name),
      place: (/** @type {Evaluation} */ run) => position(variable, run.variables[name]),
      limits: variable === present ? [] : passed.map((bound) => position(variable, bound)),
      variable,
      removed: variable.values?.slice(present.values?.length),
    };
  });
}

/** The objectives first. @param {Study} study @param {Evaluation[]} runs */
export function quantities(study, runs) {
  const outputs = new Set([...requiredOutputs(study), ...runs.flatMap((run) => Object.keys(resultOf(run)))]);
  return [
    ...[...outputs].map((name) => outputQuantity(study, name)),
    ...variableQuantities(study, runs),
    NUMBER,
    ITERATION,
  ];
}
