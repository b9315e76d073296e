import { seeksFront } from "../study/objectives.js";
import { h } from "../ui/dom.js";
import { counted, number } from "../ui/format.js";
import { evaluationLink } from "./design.js";

/** The asynchronous strategy's rules: a name for a table, and what the run was for. */
export const RULES = {
  improve: ["Improve", "It has the largest expected improvement, by the model of the whole space."],
  refine: ["Refine", "It closes in on the best design, by a model of the runs near that one."],
  scout: ["Scout", "It takes a step down a basin other than the best one, to learn how deep that is."],
  "check-constraint": ["Check a constraint", "It asks cheaply whether the most promising design is feasible."],
  "fill-gap": ["Fill a gap", "The model had nothing new to offer, so it goes to the widest gap between runs."],
};

/** What takes the place of "improve" with several objectives. */
const EXTENDS =
  "It promised to add the most to the front. The measure of that is the hypervolume, the size of the region that the front beats.";

/**
 * One decision of the asynchronous strategy, in sentences.
 * @param {Study} study @param {NonNullable<Iteration["reasons"]["situation"]>} situation
 * @param {[Candidate, Evaluation][]} started each run that it started, with its candidate
 */
export function decisionText(study, situation, started) {
  const { name } = study.summary.objective;
  const front = seeksFront(study.summary);
  const known =
    situation.best == null
      ? "No feasible HF result was known yet. "
      : !front && `The best ${name} known then was ${number(situation.best)}. `;
  return [
    started.map(([candidate, run]) =>
      h(
        "p",
        null,
        h("strong", null, evaluationLink(study, run.evaluation, `Run ${run.evaluation}`), `, at ${run.fidelity}.`),
        candidate.rule && ` ${front && candidate.rule === "improve" ? EXTENDS : RULES[candidate.rule][1]}`,
        expectation(study, candidate, run),
      ),
    ),
    h("p", null, known, inFlight(study, situation.inFlight)),
  ];
}

/** @param {Study} study @param {Candidate} candidate @param {Evaluation} run */
function expectation(study, { gain, fate }, run) {
  const cost = study.definition.fidelities.find(({ name }) => name === run.fidelity)?.cost;
  if (gain == null || !cost) return null;
  const { name } = study.summary.objective;
  const front = seeksFront(study.summary);
  const worth =
    fate === "high"
      ? `It was expected to ${front ? "raise the hypervolume" : `improve ${name}`} by ${number(gain, 2)}`
      : `What it would teach about HF was expected to be worth ${number(gain, 2)} of ${front ? "hypervolume" : name}`;
  return ` ${worth}, at a cost of ${number(cost)}. That is ${number(gain / cost, 2)} for each unit of cost.`;
}

/** @param {Study} study @param {number[]} numbers */
function inFlight(study, numbers) {
  if (!numbers.length) return "No other run was in flight.";
  const links = numbers.flatMap((evaluation, i) => {
    const fidelity = study.evaluations.find((run) => run.evaluation === evaluation)?.fidelity;
    return [i > 0 && ", ", evaluationLink(study, evaluation, `${fidelity ?? ""} run ${evaluation}`.trim())];
  });
  const verb = numbers.length === 1 ? "was" : "were";
  return [
    `${counted(numbers.length, "run")} ${verb} in flight, and counted as if the prediction had come true: `,
    links,
    ".",
  ];
}
