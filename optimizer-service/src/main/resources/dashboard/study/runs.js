// What the panels need to know about a study's evaluations.

import { counted, elapsed } from "../ui/format.js";
import { signOf } from "./objectives.js";

/** @type {Level[]} */
const LOWER_LEVELS = ["low", "second", "third"];

/** The last fidelity is the high one, whatever its name. @param {Study} study @param {string} fidelity @returns {Level} */
export const levelOf = ({ definition: { fidelities } }, fidelity) =>
  LOWER_LEVELS[fidelities.slice(0, -1).findIndex(({ name }) => name === fidelity)] ?? "high";

/** Highest first. @param {Study} study */
export const levels = (study) => study.definition.fidelities.map(({ name }) => levelOf(study, name)).reverse();

/** @param {Study} study @param {Level} level */
export const fidelityAt = ({ definition: { fidelities } }, level) =>
  fidelities[level === "high" ? fidelities.length - 1 : LOWER_LEVELS.indexOf(level)];

/** "HF runs", with the fidelity's own name if that says more. @param {Study} study @param {Level} level */
export function runsLabel(study, level) {
  if (study.definition.fidelities.length === 1) return "Runs";
  const { name } = fidelityAt(study, level);
  return `${level === "high" ? "HF" : "LF"} runs${name === level ? "" : ` (${name})`}`;
}

/** @param {Study} study @param {Level} level @param {string[]} outputs */
const lacking = (study, level, outputs) => outputs.filter((name) => fidelityAt(study, level).lacks?.includes(name));

/** The levels that give all these outputs, highest first. @param {Study} study @param {string[]} outputs */
export const levelsWith = (study, outputs) => levels(study).filter((level) => !lacking(study, level, outputs).length);

/** A chart's note on the other levels, which is empty if there is none. @param {Study} study @param {string[]} outputs */
export const lackedNote = (study, outputs) =>
  levels(study)
    .filter((level) => lacking(study, level, outputs).length)
    .map((level) => `${runsLabel(study, level)} give no ${lacking(study, level, outputs).join(" or ")}.`)
    .join(" ");

/** The outputs that count. A run that broke an accept rule has others, to be looked at. @param {Evaluation} run @returns {Values} */
export const resultOf = (run) => (run.state === "succeeded" ? run.outputs : {});

/** Those that count, so none that is excluded. @param {Study} study @param {Level} level */
export function results(study, level) {
  return study.evaluations.filter(
    (run) => run.state === "succeeded" && !run.excluded && levelOf(study, run.fidelity) === level,
  );
}

/** The runs whose designs failed, and that are not excluded. @param {Study} study */
export const failures = ({ evaluations }) => evaluations.filter((run) => run.state === "failed" && !run.excluded);

/** A chart's note on the excluded runs, which is empty if there is none. @param {Study} study */
export function leftOut({ evaluations }) {
  const size = evaluations.filter((run) => run.excluded).length;
  return size ? `${counted(size, "excluded run")} ${size === 1 ? "is" : "are"} left out.` : "";
}

/** Multiplies a value so that less is better. @param {Study} study */
export const sign = ({ summary }) => signOf(summary.objective);

/** @param {Evaluation} run */
export const pending = (run) => run.state === "queued" || run.state === "running";

/** @param {Summary} summary */
export const ended = (summary) => summary.state !== "running" && summary.state !== "paused";

/** Seconds that it ran, or has run. @param {Evaluation} run */
export const runTime = (run) =>
  run.started && (run.ended || run.state === "running") ? elapsed(run.started, run.ended) : null;

/** The evaluations that have ended, in order of ending, each with the seconds since submission. @param {Study} study */
export const finished = ({ evaluations, summary: { submitted } }) =>
  evaluations
    .filter((run) => !pending(run))
    .map((run) => ({ run, time: Math.max(0, elapsed(submitted, run.ended ?? submitted)) }))
    .sort((a, b) => a.time - b.time);
