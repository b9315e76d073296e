import { bounds, extent, roundRange, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { guide, line, points, shapes, tip, whiskers } from "../charts/marks.js";
import { shortName } from "../study/names.js";
import { ends, equalityNote, position, valueText } from "../study/problem.js";
import { h } from "../ui/dom.js";
import { count, number } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { button, legend, panel } from "../ui/widgets.js";
import { centreLabel, centreWords } from "./design.js";

/** The model along each variable, through the best design. @param {() => void} redraw */
export function slicesPanel(redraw) {
  // LF is often far from HF, and one variable often dwarfs the rest. Either would flatten the curves.
  const chosen = { low: false, shared: false };
  /** @param {string} label @param {keyof typeof chosen} key */
  function toggle(label, key) {
    const flip = () => {
      chosen[key] = !chosen[key];
      redraw();
    };
    return button(label, flip, { "aria-pressed": String(chosen[key]) });
  }

  return (/** @type {Study} */ study, /** @type {FittedModel} */ model) => {
    const { name } = study.summary.objective;
    const slices = model.slices.map((slice) => (chosen.low ? slice : { ...slice, low: null }));
    const range = (/** @type {Slice[]} */ some) =>
      roundRange(
        some.flatMap((slice) => [...edge(slice, -2), ...edge(slice, 2), ...(slice.low ?? [])]),
        4,
      );
    const charts = study.definition.variables.map((variable) => {
      const slice = slices.find((each) => each.variable === variable.name);
      if (!slice) return null;
      const [least, most] = extent(slice.mean);
      return chart(
        `Along ${variable.name}, the predicted ${name} ranges from ${number(least)} to ${number(most)}.`,
        200,
        {
          inputs: [model, chosen.low, chosen.shared],
          option: () =>
            option(study, variable, slice, model.centre[variable.name], range(chosen.shared ? slices : [slice])),
        },
      );
    });
    const modelled = Object.values(model.runs).reduce((a, b) => a + b, 0);
    return panel(
      {
        title: "Slices",
        tools: [
          model.slices.some((slice) => slice.low) && toggle("Show LF", "low"),
          slices.length > 1 && toggle("Same scale", "shared"),
        ],
        note: `One variable changes, and the others stay at ${centreWords(study)}. The model holds ${count(modelled)} runs.${equalityNote(study)}`,
      },
      legend(
        ["line.high-line", "Prediction"],
        ["band", "± 2σ"],
        chosen.low && ["dashed.low-line", "LF prediction"],
        ["upright", centreLabel(study)],
        slices[0]?.feasibility != null && ["shaded", "Likely infeasible"],
      ),
      h("div.multiples", null, charts),
    );
  };
}

/** @param {Slice} slice @param {number} deviations */
const edge = (slice, deviations) => slice.mean.map((mean, i) => mean + deviations * slice.deviation[i]);

/** Shades each likely infeasible value, halfway to its neighbours. @param {Variable} variable @param {Slice} slice @param {{min: number, max: number}} range */
function shading(variable, slice, { min, max }) {
  const places = slice.values.map((value) => position(variable, value));
  const [start, end] = ends(variable);
  const edges = [start, ...places.slice(1).map((place, i) => (place + places[i]) / 2), end];
  const style = { fill: colour("bad"), opacity: 0.1 };
  return shapes((at) =>
    places.flatMap((_, i) => {
      const [[left, top], [right, bottom]] = [at(edges[i], max), at(edges[i + 1], min)].map((xy) => xy.map(Math.round));
      const shape = { x: left, y: top, width: right - left, height: bottom - top };
      return (slice.feasibility?.[i] ?? 1) < 0.5 ? { type: "rect", shape, style } : [];
    }),
  );
}

/** @param {Study} study @param {Variable} variable @param {Slice} slice @param {Value} centre @param {{min: number, max: number}} range */
function option(study, variable, slice, centre, range) {
  const { name } = study.summary.objective;
  const label = shortName(study, variable.name);
  const along = (/** @type {number[]} */ values) =>
    values.map((value, i) => [position(variable, slice.values[i]), value]);
  const outline = [...along(edge(slice, 2)), ...along(edge(slice, -2)).reverse()];
  const style = { fill: colour("high"), opacity: 0.16 };
  const hover = along(slice.mean).map((value, i) => ({
    value,
    tip: () =>
      tip(`${label} = ${valueText(variable, slice.values[i], number)}`, [
        [name, slice.mean[i]],
        ["σ", slice.deviation[i]],
      ]),
  }));
  // Labels have no order, so no line joins them.
  const curves = variable.values
    ? [
        whiskers(along(edge(slice, -2)).map((bottom, i) => [...bottom, edge(slice, 2)[i]])),
        points("low", along(slice.low ?? [])),
        points("high", hover),
      ]
    : [
        shapes((at) => [{ type: "polygon", shape: { points: outline.map(([x, y]) => at(x, y)) }, style }]),
        line(along(slice.low ?? []), "low", { width: 1.5, type: "dashed" }),
        line(along(slice.mean), "high"),
      ];
  return {
    xAxis: xAxis(label, bounds(variable)),
    ...yAxis(name, range),
    series: [
      shading(variable, slice, range),
      guide([range.min, range.max].map((y) => [position(variable, centre), y])),
      ...curves,
      {
        type: "scatter",
        data: hover,
        symbolSize: 14,
        itemStyle: { color: colour("high"), opacity: 0 },
        emphasis: { itemStyle: { opacity: 0.5 } },
      },
    ],
  };
}
