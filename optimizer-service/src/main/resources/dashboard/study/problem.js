// A study's variables and constraints, in words and as places on an axis.

import { NONE, number } from "../ui/format.js";
import { objectiveNames } from "./objectives.js";

/** Where a value goes on a variable's axis. Labels that are numbers arrive as numbers. @param {Variable} variable @param {Value} value */
export function position(variable, value) {
  if (variable.values) return variable.values.findIndex((label) => label === value || Number(label) === value);
  return variable.scale === "log" ? Math.log10(Number(value)) : Number(value);
}

/** The ends of its axis. A label stands in the middle of a cell. @param {Variable} variable */
export const ends = (variable) =>
  variable.values
    ? [-0.5, variable.values.length - 0.5]
    : [position(variable, variable.lower), position(variable, variable.upper)];

/** @param {Variable} variable */
export const discrete = (variable) => variable.type != null || variable.step != null;

/** Whether it has only one value. @param {Variable} variable */
export const held = (variable) => (variable.values ? variable.values.length === 1 : variable.lower === variable.upper);

/** Whether its bounds or labels allow a value. An amendment may have left earlier runs outside. @param {Variable} variable @param {Value} value */
export const within = (variable, value) =>
  variable.values ? position(variable, value) >= 0 : Number(value) >= variable.lower && Number(value) <= variable.upper;

/** @param {Study} study @param {Evaluation} run */
export const outside = ({ definition }, run) =>
  definition.variables.some((variable) => !within(variable, run.variables[variable.name]));

/** The variable itself if it holds all these runs, or else one with the bounds or labels that would. @param {Variable} variable @param {Evaluation[]} runs @returns {Variable} */
export function widened(variable, runs) {
  const beyond = runs.map((run) => run.variables[variable.name]).filter((value) => !within(variable, value));
  if (!beyond.length) return variable;
  if (variable.values) return { ...variable, values: [...variable.values, ...new Set(beyond.map(String))] };
  const sorted = [variable.lower, variable.upper, ...beyond.map(Number)].sort((a, b) => a - b);
  return { ...variable, lower: sorted[0], upper: sorted[sorted.length - 1] };
}

/** Labels that are numbers arrive as numbers. @param {Record<string, unknown>} design @param {Design} other */
export const sameDesign = (design, other) =>
  Object.entries(design).every(([name, value]) => String(other[name]) === String(value));

/** Those that the search may change. @param {Study} study */
export const freeVariables = ({ definition }) => definition.variables.filter((variable) => !held(variable));

/** The values that it may take. @param {Variable} variable */
export function range(variable) {
  if (held(variable)) return `held at ${variable.values ? variable.values[0] : number(variable.lower, 10)}`;
  if (variable.values) return variable.values.join(", ");
  const steps = variable.step == null ? variable.type && ", whole" : ` in steps of ${number(variable.step, 10)}`;
  return `${number(variable.lower, 10)} to ${number(variable.upper, 10)}${steps ?? ""}`;
}

/** @param {Variable} variable @param {Value | undefined} value @param {(value: number) => string} continuous */
export const valueText = (variable, value, continuous) =>
  value == null ? NONE : discrete(variable) ? String(value) : continuous(Number(value));

/** @param {Constraint} constraint */
export function constraintText({ expression, name, lower, upper, equals, tolerance }) {
  if (expression) return expression;
  if (equals != null) return `${name} = ${number(equals, 10)} ± ${number(tolerance, 10)}`;
  return [lower, name, upper]
    .flatMap((part) => (typeof part === "number" ? number(part, 10) : (part ?? [])))
    .join(" ≤ ");
}

/** An output's constraints, or else its name. @param {Study} study @param {string} name */
export const outputLabel = ({ definition: { constraints = [] } }, name) =>
  constraints
    .filter((constraint) => constraint.name === name)
    .map(constraintText)
    .join(", ") || name;

/** The constraints on the variables. @param {Study} study */
export const inputRules = ({ definition: { constraints = [] } }) =>
  constraints.flatMap(({ expression }) => expression ?? []);

/** Whether one of them may be an equality, which can also be written as `1 <= a + b <= 1`. @param {Study} study */
export const tiesVariables = (study) => inputRules(study).some((rule) => /==|[<>].*[<>]/.test(rule));

/** For the sections of a model, which leave the plane of an equality. It is empty if there is none. @param {Study} study */
export const equalityNote = (study) =>
  inputRules(study).some((rule) => rule.includes("=="))
    ? " An equality ties some variables together, so nearly all of a section along them is infeasible."
    : "";

/** Stands in for the value of an output that a fidelity lacks. */
export const NOT_GIVEN = "not given";

/** The required outputs that a fidelity cannot give. @param {Study} study @param {string} [fidelity] */
export const lackedAt = ({ definition }, fidelity) =>
  definition.fidelities.find(({ name }) => name === fidelity)?.lacks ?? [];

/** The objectives, and the outputs that are constrained. @param {Study} study @param {string} [fidelity] leaves out those that it lacks */
export const requiredOutputs = (study, fidelity) =>
  [...new Set([...objectiveNames(study.summary), ...constrainedOutputs(study)])].filter(
    (name) => !lackedAt(study, fidelity).includes(name),
  );

/** @param {Study} study */
export const constrainedOutputs = ({ definition }) => [
  ...new Set((definition.constraints ?? []).flatMap(({ name }) => name ?? [])),
];

/** The limits that the constraints set on an output. @param {Study} study @param {string} output */
export const limitsOf = ({ definition }, output) =>
  (definition.constraints ?? [])
    .filter(({ name }) => name === output)
    .flatMap(({ lower, upper, equals, tolerance = 0 }) =>
      equals == null ? [lower, upper].flatMap((limit) => limit ?? []) : [equals - tolerance, equals + tolerance],
    );

/** By the model, if noise made it choose. @param {Summary} summary */
export const bestValue = ({ best, objective }) => best?.estimate?.mean ?? best?.outputs[objective.name];
