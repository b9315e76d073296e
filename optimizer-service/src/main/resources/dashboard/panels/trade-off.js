import { againstBaseline } from "../study/baseline.js";
import { objectiveNames } from "../study/objectives.js";
import { outputLabel, requiredOutputs } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { estimateText, percent } from "../ui/format.js";
import { problem } from "../ui/forms.js";
import { empty, facts, panel, stepButton } from "../ui/widgets.js";
import { designTable } from "./design.js";

/**
 * @typedef {object} Choice
 * @property {TradeOff[]} designs the predicted front, from left to right
 * @property {TradeOff} [picked] may be of an earlier model
 * @property {(design: TradeOff) => void} pick
 * @property {(step: number) => TradeOff | undefined} neighbour of the picked one: 1 to the right, and -1 to the left
 */

/**
 * The design that the user has picked from the predicted front.
 * @param {Study} study @param {Choice} choice @param {{loaded: boolean, error?: unknown}} state of the predictions @param {Content} action
 */
export function tradeOffPanel(study, { designs, picked, pick, neighbour }, { loaded, error }, action) {
  const step = (/** @type {string} */ label, /** @type {TradeOff | undefined} */ next) =>
    stepButton(label, !!next, () => next && pick(next));
  const head = {
    title: "Trade-off",
    span: 4,
    tools: designs.length > 0 && [step("Left", neighbour(-1)), step("Right", neighbour(1))],
  };
  if (!picked) return panel(head, error != null && !loaded ? problem(error) : invitation(loaded, designs.length));
  const outputs = requiredOutputs(study).filter((name) => name in picked.outputs);
  const compared = (/** @type {string} */ name) =>
    objectiveNames(study.summary).includes(name) && againstBaseline(study, name, picked.outputs[name].mean);
  return panel(
    {
      ...head,
      note: `These are predictions, ± 2σ${designs.includes(picked) ? "" : ", from the model as it was when you picked"}.`,
    },
    h(
      "div",
      { role: "status" },
      facts([
        ...outputs.map(
          /** @returns {[string, Content]} */ (name) => [
            outputLabel(study, name),
            [estimateText(picked.outputs[name]), compared(name) && h("small.below", null, compared(name))],
          ],
        ),
        picked.feasibility != null && ["Chance of being feasible", percent(picked.feasibility)],
      ]),
    ),
    h("div.capped.short", null, designTable(study, picked.variables, true)),
    action,
  );
}

/** @param {boolean} loaded @param {number} size */
function invitation(loaded, size) {
  if (!loaded) return empty("Predicting the front…", "This can take a few seconds.");
  return size
    ? empty("Pick a predicted trade-off", "Click a green diamond on the plot, or step along them with Left and Right.")
    : empty("No predicted front yet", "It needs two HF results, and designs that are likely to be feasible.");
}
