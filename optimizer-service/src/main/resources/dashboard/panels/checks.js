// Whether the model deserves trust, and what it has learnt.

import { roundRange, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { guide, opener, points, tip, whiskers } from "../charts/marks.js";
import { shortName } from "../study/names.js";
import { objectiveNames } from "../study/objectives.js";
import { h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { table } from "../ui/table.js";
import { colour } from "../ui/theme.js";
import { empty, legend, measured, panel, segments } from "../ui/widgets.js";

/** Stands in for a score that pure noise could have got. */
export const TOO_FEW = "too few runs";

/** Stands in for the model's panels. @param {Model | undefined} model undefined while it loads */
export function noModel(model) {
  return panel(
    { title: "Model" },
    model
      ? empty("No model yet", "It needs two results at the highest fidelity.")
      : empty("Fitting the model…", "This can take a few seconds."),
  );
}

/** Each objective has a model of its own. @param {Study} study @param {string} chosen @param {(name: string) => void} choose */
export function objectiveChoice({ summary }, chosen, choose) {
  const options = objectiveNames(summary).map((name) => /** @type {[string, string]} */ ([name, name]));
  return h("div.tools", null, "The model of", segments("Objective", options, chosen, choose));
}

/** @param {Study} study @param {Model | undefined} model */
export function checkPanels(study, model) {
  if (!model?.fitted) return noModel(model);
  const span = model.comparison ? 4 : 6;
  return [importance(study, model, span), validation(study, model, span), comparison(study, model)];
}

/** @param {Study} study @param {FittedModel} model @param {number} span */
function importance(study, model, span) {
  const shares = Object.entries(model.importance).sort((a, b) => b[1] - a[1]);
  return panel(
    {
      title: "Importance",
      span,
      tools: model.validation.tooFewRuns && TOO_FEW,
      note: `Each variable's share of the model's variation in ${study.summary.objective.name}.`,
    },
    h(
      "div.capped",
      null,
      table(
        "Importance of each variable",
        [
          { title: "Variable", cell: ([name]) => h("span", { title: name }, shortName(study, name)) },

          { title: "Share", kind: "wide", cell: ([name, share]) => measured(share, name) },
        ],
        shares,
      ),
    ),
  );
}

/** @param {Study} study @param {FittedModel} model @param {number} span */
function validation(study, { validation: checked }, span) {
  const { name } = study.summary.objective;
  const score = checked.tooFewRuns ? TOO_FEW : `R² ${number(checked.r2, 3)} · RMSE ${number(checked.rmse, 3)}`;
  const option = () => {
    const range = roundRange(
      checked.points.flatMap((point) => [point.observed, point.predicted]),
      4,
    );
    const data = checked.points.map(({ evaluation, observed, predicted, deviation }) => ({
      value: [observed, predicted],
      pick: opener(study, evaluation),
      tip: () =>
        tip(`Evaluation ${evaluation}`, [
          ["Observed", observed],
          ["Predicted", predicted],
          ["σ", deviation],
        ]),
    }));
    return {
      xAxis: xAxis(`Observed ${name}`, range),
      ...yAxis(`Predicted ${name}`, range),
      series: [
        guide([
          [range.min, range.min],
          [range.max, range.max],
        ]),
        whiskers(
          checked.points.map((point) => [
            point.observed,
            point.predicted - 2 * point.deviation,
            point.predicted + 2 * point.deviation,
          ]),
        ),
        points("high", data),
      ],
    };
  };
  return panel(
    {
      title: "Cross-validation",
      span,
      tools: score,
      note: checked.tooFewRuns
        ? `Each HF run, predicted without it. With fewer than ${checked.leastRuns}, even pure noise can keep to the diagonal.`
        : "Each HF run, predicted without it. A sound model keeps to the diagonal.",
    },
    legend(["high", "Prediction ± 2σ"], ["dashed", "Exact"]),
    chart(`Predicted against observed ${name}: ${score}`, 240, { inputs: [checked], option }),
  );
}

/** @param {Study} study @param {FittedModel} model */
function comparison(study, { comparison: pairs, validation: checked }) {
  if (!pairs) return null;
  const { name } = study.summary.objective;
  const score = checked.tooFewRuns ? TOO_FEW : `correlation ${number(pairs.correlation, 3)}`;
  const data = (/** @type {boolean} */ both) =>
    pairs.points
      .filter((point) => point.measured === both)
      .map(({ evaluation, low, high }) => ({
        value: [low, high],
        pick: opener(study, evaluation),
        tip: () =>
          tip(`Evaluation ${evaluation}`, [
            ["HF", high],
            [both ? "LF" : "LF, predicted", low],
          ]),
      }));
  const option = () => ({
    xAxis: xAxis(`LF ${name}`, { splitNumber: 4 }),
    ...yAxis(`HF ${name}`, { splitNumber: 4 }),
    series: [
      points("high", data(true)),
      {
        ...points("high", data(false)),
        itemStyle: { color: "transparent", borderColor: colour("high"), borderWidth: 1.25 },
      },
    ],
  });
  return panel(
    {
      title: "LF against HF",
      span: 4,
      tools: score,
      note: "The nearer to any straight line, the more LF tells about HF.",
    },
    legend(["high", "Run at both"], ["hollow", "LF value predicted"]),
    chart(`High against low fidelity: ${score}`, 240, { inputs: [pairs], option }),
  );
}
