import { bounds, extent, xAxis, yAxis } from "../charts/axes.js";
import { paintBands } from "../charts/bands.js";
import { chart } from "../charts/chart.js";
import { crosses, points, runDatum, shapes } from "../charts/marks.js";
import { colourBar, DOUBT, VIRIDIS } from "../charts/ramps.js";
import { shortName } from "../study/names.js";
import { equalityNote, position, within } from "../study/problem.js";
import { failures, leftOut, levels, results, runsLabel, sign } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { legend, panel } from "../ui/widgets.js";
import { centreLabel, centreWords } from "./design.js";

/** The latest so many runs of each fidelity are marked, so that the surface still shows. */
const MOST_MARKS = 200;

/** The model over two variables, and its uncertainty. @param {Study} study @param {FittedModel} model @param {Content} [tools] */
export function contourPanel(study, model, tools) {
  const { contour } = model;
  const [x, y] = [contour?.x, contour?.y].map((name) =>
    study.definition.variables.find((variable) => variable.name === name),
  );
  if (!contour || !x || !y) return null;
  const { name } = study.summary.objective;

  /** @param {string} title @param {number[][]} values @param {number[][]} ramp */
  const surface = (title, values, ramp) => {
    const [least, most] = extent(values.flat());
    return h(
      "div",
      null,
      colourBar(title, ramp, least, most),
      chart(`${title} over ${x.name} and ${y.name}, from ${number(least)} to ${number(most)}.`, 360, {
        inputs: [values, failures(study).length],
        option: () => option(study, x, y, paintBands(contour, x, y, values, ramp), model.centre),
      }),
    );
  };
  const projected =
    study.definition.variables.length > 2
      ? ` The other variables stay at ${centreWords(study)}, and runs are projected onto this plane.`
      : "";
  const cut = levels(study).some((level) => results(study, level).length > MOST_MARKS)
    ? ` The latest ${MOST_MARKS} runs of each fidelity are marked.`
    : "";
  const beyond = study.evaluations.some((run) => run.state === "succeeded" && !run.excluded && !inPlane(x, y, run))
    ? " Runs outside these two variables' bounds are not marked."
    : "";
  return panel(
    {
      title: "Contour",
      tools,
      note: `A darker prediction is better.${projected}${equalityNote(study)}${cut}${beyond} ${leftOut(study)}`,
    },
    legend(
      ...levels(study).map((level) => [level, runsLabel(study, level)]),
      failures(study).some((run) => inPlane(x, y, run)) && ["cross", "Failed"],
      ["best", centreLabel(study)],
      contour.feasibility != null && ["hatched", "Likely infeasible"],
    ),
    h(
      "div.pair",
      null,
      surface(`Predicted ${name}`, contour.mean, sign(study) > 0 ? VIRIDIS : [...VIRIDIS].reverse()),
      surface("Uncertainty (σ)", contour.deviation, DOUBT),
    ),
  );
}

/** @param {Variable} x @param {Variable} y @param {Evaluation} run */
const inPlane = (x, y, { variables }) => within(x, variables[x.name]) && within(y, variables[y.name]);

/** @param {Study} study @param {Variable} x @param {Variable} y @param {HTMLCanvasElement} image @param {Design} centre */
function option(study, x, y, image, centre) {
  const place = (/** @type {Design} */ values) => [position(x, values[x.name]), position(y, values[y.name])];
  const [across, up] = [bounds(x), bounds(y)];
  const outlined = { borderColor: "#fff", borderWidth: 1, opacity: 1 };
  const axes = [x, y].map(({ name }) => ({ key: `variables.${name}` }));
  const marks = (/** @type {Evaluation[]} */ runs) =>
    runs
      .filter((run) => inPlane(x, y, run))
      .slice(-MOST_MARKS)
      .map((run) => runDatum(study, run, place(run.variables), axes));
  return {
    xAxis: xAxis(shortName(study, x.name), across),
    ...yAxis(shortName(study, y.name), up),
    series: [
      shapes((at) => {
        const [[left, top], [right, bottom]] = [at(across.min, up.max), at(across.max, up.min)];
        return [{ type: "image", style: { image, x: left, y: top, width: right - left, height: bottom - top } }];
      }),
      ...levels(study).map((level) => {
        const series = points(level, marks(results(study, level)));
        return { ...series, symbolSize: 7, itemStyle: { ...series.itemStyle, ...outlined } };
      }),
      { ...crosses(marks(failures(study))), itemStyle: { color: colour("bad"), ...outlined }, symbolSize: 11 },
      {
        type: "scatter",
        data: [place(centre)],
        silent: true,
        symbol: "diamond",
        symbolSize: 15,
        z: 6,
        itemStyle: { color: "#fff", borderColor: "#111", borderWidth: 2, opacity: 1 },
      },
    ],
  };
}
