// Has a design run at the highest fidelity, even if the budget must grow for it.

import { fidelityAt } from "../study/runs.js";

/** Costs are rounded up to millionths, which also hides the error of adding them. */
const STEPS = 1e6;

/** The limits that one more HF run would pass, each raised just enough. @param {Study} study @returns {[keyof Stop, number][]} */
export function raisedLimits(study) {
  const { stop, cost, evaluations } = study.summary;
  const high = fidelityAt(study, "high");
  /** @type {["cost" | "highFidelityRuns", number][]} */
  const needed = [
    ["cost", Math.ceil((cost + high.cost) * STEPS - 1 / STEPS) / STEPS],
    ["highFidelityRuns", (evaluations[high.name] ?? 0) + 1],
  ];
  return needed.filter(([key, value]) => value > (stop[key] ?? Infinity));
}

/** @param {LiveStudy} study @param {Design} variables */
export async function runAtHighest(study, variables) {
  const queue = () => study.change("POST", "/observations", { fidelity: fidelityAt(study, "high").name, variables });
  const raised = raisedLimits(study);
  if (!raised.length) return queue();
  const { stop, iterations } = study.summary;
  const limit = (/** @type {[keyof Stop, unknown][]} */ rules) =>
    study.change("PATCH", "", { stop: Object.fromEntries(rules) });
  /** @type {[keyof Stop, unknown][]} */
  const restored = [["iterations", stop.iterations ?? null]];
  // The optimizer would spend the new budget at once, so a limit on its iterations holds it until the run is queued.
  await limit([...raised, ["iterations", iterations]]);
  try {
    await queue();
  } catch (error) {
    for (const [key] of raised) restored.push([key, stop[key]]);
    throw error;
  } finally {
    await limit(restored);
  }
}
