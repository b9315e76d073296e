import { xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { opener, points, staircase, tip } from "../charts/marks.js";
import { objectiveNames } from "../study/objectives.js";
import { listed, number } from "../ui/format.js";
import { problem } from "../ui/forms.js";
import { empty, panel } from "../ui/widgets.js";

/** How the front has grown. @param {Study} study @param {Fetched<HypervolumePoint[]>} rises */
export function hypervolumePanel(study, { value: rises, error }) {
  const { summary } = study;
  const head = { title: "Hypervolume", span: 4 };
  if (!rises) return panel(head, error == null ? empty("Loading…") : problem(error));
  if (!rises.some(({ value }) => value > 0))
    return panel(head, empty("None yet", "It grows once a feasible HF run is better than every threshold."));
  const corner = objectiveNames(summary).map((name) => `${name} ${number(summary.reference?.[name], 4)}`);
  const last = rises[rises.length - 1];
  // Known results cost nothing, so a front of those alone has no spread of cost.
  const byCost = last.cost > 0;
  const option = () => {
    const data = rises.map(({ evaluation, cost, value }) => ({
      value: [byCost ? cost : evaluation, value],
      pick: opener(study, evaluation),
      tip: () =>
        tip(`Evaluation ${evaluation}`, [
          ["Hypervolume", value],
          ["Cost", cost],
        ]),
    }));
    const end = [byCost ? Math.max(last.cost, summary.cost) : last.evaluation, last.value];
    return {
      xAxis: xAxis(byCost ? "Cumulative cost" : "Evaluation", { min: 0, splitNumber: 4 }),
      ...yAxis("Hypervolume", { min: 0 }),
      series: [
        staircase([...data.map(({ value }) => value), end]),
        { ...points("high", data), z: 6 },
        // The axes must reach the end of the line.
        { type: "scatter", data: [end], symbolSize: 0, silent: true },
      ],
    };
  };
  return panel(
    {
      ...head,
      note: `The size of the region that the front beats, up to ${listed(corner)}. It levels off as the front settles.`,
    },
    chart(`The hypervolume has grown to ${number(last.value)}.`, 360, { inputs: [rises, summary.cost], option }),
  );
}
