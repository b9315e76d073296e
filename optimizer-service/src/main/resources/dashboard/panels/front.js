// The front of a study with several objectives: to look at, and to choose from.

import { extent, roundRange, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { crossWhiskers, guide, hollowPoints, line, points, runDatum, staircase, star, tip } from "../charts/marks.js";
import { baselineLabel, baselineRun, baselineValue } from "../study/baseline.js";
import { frontValue, objectiveNames, objectivesOf, onFront, signOf } from "../study/objectives.js";
import { lackedNote, leftOut, levelOf, levelsWith, results, runsLabel } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { counted, estimateText } from "../ui/format.js";
import { colour } from "../ui/theme.js";
import { button, empty, legend, panel, select } from "../ui/widgets.js";
import { frontTablePanel, objectivesPanel } from "./front-runs.js";
import { hypervolumePanel } from "./hypervolume.js";
import { tradeOffPanel } from "./trade-off.js";

/** @typedef {import("./trade-off.js").Choice} Choice */
/** @typedef {{min: number, max: number, interval: number}} Range */

/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };

/** The near view reaches beyond the front by this share of its extent. */
const MARGIN = 0.1;

/** It also takes in a threshold or the baseline that lies within so many times that extent. */
const REACH = 2;

/** @param {() => void} redraw */
export function frontPanels(redraw) {
  /** @type {{x?: string, y?: string, near: boolean, picked?: TradeOff, problem?: string}} */
  const chosen = { near: true };
  const choose = (/** @type {Partial<typeof chosen>} */ change) => {
    Object.assign(chosen, change);
    redraw();
  };
  const frontTable = frontTablePanel(redraw);

  /**
   * @param {Study} study @param {Fetched<HypervolumePoint[]>} rises
   * @param {Fetched<PredictedFront>} predicted @param {(design: TradeOff) => Content} [offer] the way to have one run
   */
  return (study, rises, { value, error }, offer) => {
    const { variables, constraints } = study.definition;
    const problem = JSON.stringify([variables, constraints, objectiveNames(study.summary)]);
    // A pick outlives a new model, so that it never changes under the pointer. An amendment may make it no design at all.
    if (chosen.problem !== problem) Object.assign(chosen, { problem, picked: undefined });
    const objectives = objectivesOf(study.summary);
    const [x, y] = [chosen.x, chosen.y].map((name, i) => objectives.find((one) => one.name === name) ?? objectives[i]);
    const across = (/** @type {TradeOff} */ design) => design.outputs[x.name].mean;
    const designs = [...(value?.designs ?? [])].sort((a, b) => across(a) - across(b));
    const { picked, near } = chosen;
    /** @type {Choice} */
    const choice = {
      designs,
      picked,
      pick: (design) => choose({ picked: design }),
      neighbour(step) {
        const ordered = step > 0 ? designs : [...designs].reverse();
        if (picked && designs.includes(picked)) return ordered[ordered.indexOf(picked) + 1];
        return ordered.find((design) => !picked || step * (across(design) - across(picked)) > 0);
      },
    };
    const names = objectives.map(({ name }) => [name, name]);
    const tools = [
      objectives.length > 2 && [
        select("Across", names, x.name, (name) => choose({ x: name, y: name === y.name ? x.name : y.name })),
        select("Up", names, y.name, (name) => choose({ x: name === x.name ? y.name : x.name, y: name })),
      ],
      button("Near the front", () => choose({ near: !near }), {
        "aria-pressed": String(near),
        title: "Hide the runs that are far from it",
      }),
    ];
    return [
      plotPanel(study, [x, y], choice, near, tools, value),
      tradeOffPanel(study, choice, { loaded: !!value, error }, picked && offer?.(picked)),
      objectivesPanel(study, picked),
      frontTable(study),
      hypervolumePanel(study, rises),
    ];
  };
}

/** @param {Study} study @param {Objective[]} axes @param {Choice} choice @param {boolean} near @param {Content} tools @param {unknown} version of the predictions */
function plotPanel(study, axes, choice, near, tools, version) {
  const head = { title: "Front", span: 8 };
  const { summary } = study;
  const names = axes.map(({ name }) => name);
  const shown = levelsWith(study, names);
  const runs = shown.flatMap((level) => results(study, level));
  if (!runs.length)
    return panel({ ...head, note: leftOut(study) }, empty("No results yet", "Each run appears here as it ends."));
  const ranges = axes.map((objective) => rangeOf(study, objective, runs, choice, near));
  const inView = (/** @type {Evaluation} */ run) => names.every((name, i) => holds(ranges[i], run.outputs[name]));
  const hidden = runs.filter((run) => !inView(run)).length;
  const baseline = baselineRun(study);
  const notes = [
    `Better is ${signOf(axes[1]) > 0 ? "down" : "up"} and to the ${signOf(axes[0]) > 0 ? "left" : "right"}.`,
    objectivesOf(summary).length > 2 && "A design of the front that looks beaten here is better in another objective.",
    summary.front?.some(({ estimates }) => estimates) && "The front is drawn by the model, without the noise.",
    hidden > 0 && `${counted(hidden, "run")} ${hidden === 1 ? "lies" : "lie"} outside this view.`,
    baseline && !inView(baseline) && "Turn off Near the front to see the baseline.",
    lackedNote(study, names),
    leftOut(study),
  ];
  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (!(event.key in ARROWS) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = choice.neighbour(ARROWS[event.key]);
    if (next) choice.pick(next);
  }
  return panel(
    { ...head, tools, note: notes.filter(Boolean).join(" ") },
    legend(
      ["front", "Front"],
      choice.designs.length > 0 && ["predicted", "Predicted front"],
      ...shown
        .filter((level) => results(study, level).some((run) => !onFront(study, run)))
        .map((level) => [`${level}.faint`, `${level === "high" ? "Other " : ""}${plural(study, level)}`]),
      runs.some((run) => !run.feasible) && ["hollow", "Infeasible"],
      !!summary.baseline && ["baseline", baselineLabel(study)],
      axes.some(({ threshold }, i) => holds(ranges[i], threshold)) && ["dashed", "Threshold"],
    ),
    h(
      "div.picker",
      {
        role: "group",
        "aria-label": "The left and right arrow keys pick a predicted trade-off",
        tabindex: 0,
        onkeydown,
      },
      chart(
        `${names[1]} against ${names[0]}, with ${counted(summary.front?.length ?? 0, "design")} on the front.`,
        400,
        {
          inputs: [
            study.evaluations,
            JSON.stringify([summary.front, summary.baseline]),
            version,
            choice.picked,
            near,
            ...names,
          ],
          option: () => option(study, axes, ranges, runs.filter(inView), choice),
        },
      ),
    ),
  );
}

/** @param {Study} study @param {Level} level */
const plural = (study, level) => runsLabel(study, level).replace(/^Runs/, "runs");

/** @param {Range} range @param {number | undefined} value */
const holds = ({ min, max }, value) => value != null && value >= min && value <= max;

/** @param {Study} study @param {Objective} objective @param {Evaluation[]} runs @param {Choice} choice @param {boolean} near */
function rangeOf({ summary }, { name, threshold }, runs, { designs, picked }, near) {
  const core = [
    ...(summary.front ?? []).map((member) => frontValue(member, name)),
    ...[...designs, picked].flatMap((design) => design?.outputs[name].mean ?? []),
  ];
  const [least, most] = extent(core);
  const span = most - least;
  const marks = [threshold, baselineValue(summary, name)].flatMap((value) => value ?? []);
  if (!near || !(span > 0)) return roundRange([...core, ...runs.map((run) => run.outputs[name]), ...marks], 6);
  // A generous threshold or a poor baseline would squeeze the front into a corner.
  const close = marks.filter((value) => value > least - REACH * span && value < most + REACH * span);
  const [from, to] = extent([least, most, ...close]);
  const [floor, ceiling] = extent([from, to, ...runs.map((run) => run.outputs[name])]);
  return roundRange([Math.max(floor, from - MARGIN * span), Math.min(ceiling, to + MARGIN * span)], 8);
}

/** @param {Study} study @param {Objective[]} axes @param {Range[]} ranges @param {Evaluation[]} runs @param {Choice} choice */
function option(study, axes, [across, up], runs, choice) {
  const { summary } = study;
  const [x, y] = axes;
  const place = (/** @type {(name: string) => number} */ value) => axes.map(({ name }) => value(name));
  const baseline = baselineRun(study);
  const behind = (/** @type {Level} */ level, /** @type {boolean} */ feasible) =>
    runs
      .filter((run) => levelOf(study, run.fidelity) === level && run.feasible === feasible && !onFront(study, run))
      .map((run) =>
        runDatum(
          study,
          run,
          place((name) => run.outputs[name]),
        ),
      );
  const front = [...(summary.front ?? [])]
    .sort((a, b) => signOf(x) * (frontValue(a, x.name) - frontValue(b, x.name)))
    .flatMap((member) => {
      const run = study.evaluations.find(({ evaluation }) => evaluation === member.evaluation);
      return run
        ? runDatum(
            study,
            run,
            place((name) => frontValue(member, name)),
          )
        : [];
    });
  const flat = objectivesOf(summary).length === 2;
  return {
    xAxis: xAxis(x.name, across),
    ...yAxis(y.name, up),
    series: [
      ...levelsWith(study, [x.name, y.name]).flatMap((level) =>
        [points(level, behind(level, true)), hollowPoints(level, behind(level, false))].map((series) => ({
          ...series,
          itemStyle: { ...series.itemStyle, opacity: 0.45 },
        })),
      ),
      guide(holds(across, x.threshold) ? [up.min, up.max].map((end) => [Number(x.threshold), end]) : []),
      guide(holds(up, y.threshold) ? [across.min, across.max].map((end) => [end, Number(y.threshold)]) : []),
      staircase(flat ? front.map(({ value }) => value) : [], { stroke: colour("high"), lineWidth: 1.25 }),
      ...predictions(study, axes, choice, flat),
      {
        ...points("high", front),
        symbolSize: front.length > 100 ? 7 : 11,
        itemStyle: { color: colour("high"), borderColor: colour("surface"), borderWidth: 1, opacity: 1 },
        z: 7,
      },
      star(
        baseline
          ? [
              runDatum(
                study,
                baseline,
                place((name) => Number(baselineValue(summary, name))),
              ),
            ]
          : [],
      ),
    ],
  };
}

/** @param {Study} study @param {Objective[]} axes @param {Choice} choice @param {boolean} joined */
function predictions(study, axes, { designs, picked, pick }, joined) {
  const estimates = (/** @type {TradeOff} */ design) => axes.map(({ name }) => design.outputs[name]);
  const place = (/** @type {TradeOff} */ design) => estimates(design).map(({ mean }) => mean);
  const datum = (/** @type {TradeOff} */ design) => ({
    value: place(design),
    pick: () => pick(design),
    tip: () =>
      tip(
        "Predicted trade-off",
        objectiveNames(study.summary).map((name) => [name, estimateText(design.outputs[name])]),
      ),
  });
  const itemStyle = { color: colour("surface"), borderColor: colour("predicted"), borderWidth: 1.5, opacity: 1 };
  const diamonds = { type: "scatter", symbol: "diamond", symbolSize: 11, itemStyle, z: 6 };
  return [
    line(joined ? designs.map(place) : [], "predicted", { width: 1, opacity: 0.6 }),
    { ...diamonds, data: designs.map(datum) },
    crossWhiskers(picked ? [estimates(picked)] : [], "predicted", 8),
    {
      ...diamonds,
      data: picked ? [datum(picked)] : [],
      symbolSize: 19,
      itemStyle: { ...itemStyle, color: colour("predicted"), borderColor: colour("surface") },
      z: 9,
    },
  ];
}
