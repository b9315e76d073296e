import { stopRules } from "../study/budget.js";
import { objectivesOf, seeksFront, signOf } from "../study/objectives.js";
import { constraintText, range } from "../study/problem.js";
import { levelOf } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { NONE, number } from "../ui/format.js";
import { table } from "../ui/table.js";
import { facts, marked, panel } from "../ui/widgets.js";
import { standing } from "./activity.js";

/** The study's definition. @param {Study} study */
export function setupPanels(study) {
  const { definition, summary } = study;
  const { name: strategy, ...options } = definition.strategy;
  const { baseline } = definition;
  /** @type {import("../ui/table.js").Column<Variable>[]} */
  const today = [{ title: "Baseline", kind: "number", cell: ({ name }) => exact(baseline?.[name]) }];
  /** @type {import("../ui/table.js").Column<Fidelity>[]} */
  const lacked = [{ title: "Lacks", cell: ({ lacks }) => lacks?.join(", ") || NONE }];
  /** @type {import("../ui/table.js").Column<Fidelity>[]} */
  const adjoints = [{ title: "Gradients", cell: ({ gradients }) => gradients?.join(", ") || NONE }];
  return [
    panel(
      { title: "Variables", span: 6 },
      table(
        "Bounds",
        [
          { title: "Name", cell: ({ name }) => h("span.wrapped", null, name) },
          { title: "Values", kind: "text", cell: range },
          ...(baseline ? today : []),
          { title: "Scale", cell: (variable) => (variable.values ? NONE : (variable.scale ?? "linear")) },
        ],
        definition.variables,
      ),
    ),
    panel(
      { title: "Stop rules", span: 3, note: "The first that is met ends the study." },
      facts(stopRules(summary).map(([key, name]) => [name, summary.stop[key] ?? NONE])),
    ),
    panel(
      { title: "Search", span: 3 },
      facts([
        ["Strategy", strategy],
        ...Object.entries(options).map(option),
        ["Seed", definition.seed],
        ["Pool", summary.pool],
        ...standing(study),
        ["Id", h("code", null, summary.id)],
      ]),
    ),
    seeksFront(summary) && objectivesTable(summary),
    !!definition.constraints?.length &&
      panel(
        { title: "Constraints" },
        table(
          "Constraints",
          [
            { title: "On", cell: ({ expression }) => (expression ? "inputs" : "an output") },
            { title: "Rule", kind: "wide", cell: (constraint) => h("code", null, constraintText(constraint)) },
          ],
          definition.constraints,
        ),
      ),
    panel(
      { title: "Fidelities" },
      table(
        "Fidelities",
        [
          { title: "Name", cell: ({ name }) => marked(levelOf(study, name), name) },
          { title: "Cost", kind: "number", cell: ({ cost }) => number(cost) },
          { title: "Noise", cell: ({ noisy, noise }) => (noise ? `σ = ${number(noise)}` : noisy ? "learnt" : NONE) },
          ...(definition.fidelities.some(({ lacks }) => lacks?.length) ? lacked : []),
          ...(definition.fidelities.some(({ gradients }) => gradients?.length) ? adjoints : []),
          { title: "Timeout", cell: ({ timeout }) => timeout ?? NONE },
          { title: "At once", kind: "number", cell: ({ parallel }) => parallel ?? NONE },
          { title: "Kept files", cell: ({ keep }) => keep?.join(", ") || NONE },
          {
            title: "Command",
            kind: "wide",
            cell: ({ external, command }) =>
              external ? "External: a person or script posts the results" : h("code", null, command),
          },
        ],
        definition.fidelities,
      ),
    ),
  ];
}

/** @param {Summary} summary */
function objectivesTable(summary) {
  return panel(
    { title: "Objectives", note: "A design that is worse than a threshold is of no interest to the search." },
    table(
      "Objectives",
      [
        { title: "Name", cell: ({ name }) => name },
        { title: "Goal", cell: (objective) => (signOf(objective) > 0 ? "minimize" : "maximize") },
        {
          title: "Threshold",
          kind: "wide",
          cell: (objective) =>
            objective.threshold == null
              ? NONE
              : `at ${signOf(objective) > 0 ? "most" : "least"} ${exact(objective.threshold)}`,
        },
      ],
      objectivesOf(summary),
    ),
  );
}

/** @param {unknown} value */
const exact = (value) => (typeof value === "number" ? number(value, 10) : String(value ?? NONE));

/** @param {[string, unknown]} entry @returns {[string, string] | false} */
const option = ([key, value]) => value != null && [key, String(value)];
