import { roundRange, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { crossWhiskers, guide, line, points, runDatum, tip, whiskers } from "../charts/marks.js";
import { isBaseline } from "../study/baseline.js";
import { shortName } from "../study/names.js";
import { objectiveNames, objectivesOf, seeksFront, undominated } from "../study/objectives.js";
import { sameDesign, valueText } from "../study/problem.js";
import { levelOf, results, sign } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { aligned, counted, estimateText, moment, NONE, number, percent } from "../ui/format.js";
import { table } from "../ui/table.js";
import { colour } from "../ui/theme.js";
import { badge, empty, facts, legend, marked, notice, panel, stepButton } from "../ui/widgets.js";
import { TOO_FEW } from "./checks.js";
import { decisionText, RULES } from "./decision.js";
import { evaluationLink } from "./design.js";

const FATES = {
  high: "Run at HF",
  low: "Run at LF",
  both: "Run at both",
  repeat: "Dropped: near an earlier run",
  "near-failure": "Dropped: near a failed design",
  clustered: "Dropped: near another",
  negligible: "Dropped: promises little",
  outbid: "Dropped: other fidelity first",
  "over-budget": "Dropped: over the budget",
};

const ORIGINS = { improvement: "Improvement", scout: "Scout", "predicted-best": "Predicted best", gap: "Widest gap" };

const FRONT_FILTER =
  "Each candidate is sought to add the most to the front, and a higher order g is bolder about it. " +
  "Those that are likely to join the front, and stand well apart, run at HF. The others run at LF, unless they are too near another.";

/** @param {Candidate} candidate */
const markOf = ({ fate }) => (fate === "low" ? "low" : fate === "high" || fate === "both" ? "high" : "dropped");

/** @param {Candidate} candidate */
const nameOf = ({ origin, g, rule }) =>
  rule ? RULES[rule][0] : origin === "improvement" && g != null ? `Order g = ${g}` : ORIGINS[origin];

/**
 * What one iteration considered, and what became of each candidate.
 * @param {Study} study @param {number} shown @param {Iteration | undefined} iteration undefined while it loads
 * @param {(iteration: number) => void} go
 */
export function reasonsPanel(study, shown, iteration, go) {
  const last = study.summary.iterations;
  const onchange = (/** @type {{target: HTMLInputElement}} */ { target }) =>
    target.value && target.reportValidity() && go(target.valueAsNumber);
  const tools = [
    stepButton("Earlier", shown > 0, () => go(shown - 1)),
    h(
      "label.inline",
      null,
      "Iteration",
      h("input", { type: "number", min: 0, max: last, value: shown, onchange }),
      `of ${last}`,
    ),
    stepButton("Later", shown < last, () => go(shown + 1)),
  ];
  return panel(
    { title: "Why this run?", tools },
    iteration
      ? explain(study, iteration)
      : empty("Not planned yet", "The reasons appear here once the iteration is planned."),
  );
}

/** @param {Study} study @param {Iteration} iteration */
function explain(study, iteration) {
  const { candidates, threshold, omega, rho, validation, warnings, situation } = iteration.reasons;
  const runs = study.evaluations.filter((run) => run.iteration === iteration.iteration && run.origin === "proposed");
  const baselines = runs.filter((run) => isBaseline(study, run));
  const notices = [warnings.map((warning) => notice("warning", warning)), baselineText(study, baselines)];
  if (!candidates.length) {
    const drawn = runs.length - baselines.length;
    if (baselines.length && !drawn) return notices;
    const title = iteration.iteration === 0 ? "The initial design" : "Drawn without a model";
    return [
      notices,
      empty(
        title,
        `${counted(drawn, baselines.length ? "further run" : "run")} spread over the whole space, with no model to choose them.`,
      ),
    ];
  }
  const { name } = study.summary.objective;
  const front = seeksFront(study.summary);
  const earlier = results(study, "high").filter(
    (run) => run.feasible && run.iteration < iteration.iteration && !situation?.inFlight.includes(run.evaluation),
  );
  const ranked = earlier.map((run) => run.outputs[name]).sort((a, b) => sign(study) * (a - b));
  const best = front ? undefined : situation ? situation.best : ranked.at(0);
  const ofFirst = front ? `, of ${name}` : "";
  const started = candidates.flatMap((candidate) =>
    runsOf(study, candidate, runs).map((run) => /** @type {[Candidate, Evaluation]} */ ([candidate, run])),
  );
  const tally = (/** @type {string} */ mark) => candidates.filter((candidate) => markOf(candidate) === mark).length;
  const verdict = `Of ${counted(candidates.length, "candidate")}, ${tally("high")} went to HF, ${tally("low")} to LF alone, and ${tally("dropped")} ${tally("dropped") === 1 ? "was" : "were"} dropped.`;
  const rule =
    threshold != null &&
    ` A candidate is promising when its predicted ${name} is ${sign(study) > 0 ? "below" : "above"} the threshold${candidates[0].feasibility == null ? "" : ", and it may well be feasible"}. ` +
      "Promising ones that stand well apart run at HF. The others run at LF, unless they are too near another. " +
      "The better LF explains HF, the nearer ω is to 1, and the stricter the threshold.";
  return [
    notices,
    h(
      "div.beside",
      null,
      h(
        "div",
        null,
        legend(
          ["high", "To HF"],
          ["low", "To LF"],
          ["dropped", "Dropped"],
          ["upright.solid", "± 2σ"],
          threshold != null && ["dashed", "Threshold"],
          best != null && ["line", "Best before"],
          front && earlier.length > 0 && ["stopped.round", "Front before"],
        ),
        chart(`${verdict} The table below lists them.`, 280, {
          inputs: [iteration, best, earlier.length],
          option: () => (front ? frontOption(study, candidates, earlier) : option(name, iteration, best)),
        }),
      ),
      h(
        "div",
        null,
        situation ? decisionText(study, situation, started) : h("p", null, h("strong", null, verdict)),
        rule && h("p", null, rule),
        front && !situation && study.definition.fidelities.length > 1 && h("p", null, FRONT_FILTER),
        facts([
          threshold != null && ["Threshold", number(threshold)],
          best != null && !situation && ["Best before", number(best)],
          omega != null && ["ω, the weight of the best", number(omega, 3)],
          rho != null && [`ρ, the factor from LF to HF${ofFirst}`, number(rho, 3)],
          validation != null && [
            `Cross-validated R²${ofFirst}`,
            validation.tooFewRuns ? TOO_FEW : number(validation.r2, 3),
          ],
          ["Planned", moment(iteration.planned)],
        ]),
      ),
    ),
    candidateTable(study, candidates, runs),
  ];
}

/** @param {Study} study @param {Evaluation[]} runs */
function baselineText(study, runs) {
  const links = runs.flatMap((run, i) => [
    i > 0 && (i === runs.length - 1 ? " and " : ", "),
    evaluationLink(study, run.evaluation, `${run.fidelity} run ${run.evaluation}`),
  ]);
  const purpose = ". It is today's design, and runs first so that results can be shown against it.";
  return runs.length > 0 && h("p", null, h("strong", null, "The baseline"), " is ", links, purpose);
}

/** @param {Candidate} candidate @param {string} name of an objective @returns {Estimate} */
const estimateOf = ({ predictions, prediction, deviation }, name) =>
  predictions?.[name] ?? { mean: prediction, deviation };

/** The objectives that it gave, by name if there are several. @param {Study} study @param {Evaluation} run */
function resultText({ summary }, run) {
  if (run.state !== "succeeded") return run.state;
  const given = objectiveNames(summary).filter((name) => name in run.outputs);
  const label = (/** @type {string} */ name) => (seeksFront(summary) ? `${name} ` : "");
  return given.map((name) => label(name) + aligned(run.outputs[name])).join(", ") || run.state;
}

/** @param {Study} study @param {Candidate} candidate @param {Evaluation[]} runs those of its iteration */
const runsOf = (study, candidate, runs) =>
  runs.filter(
    (run) =>
      (levelOf(study, run.fidelity) === "high" ? markOf(candidate) === "high" : run.fidelity === candidate.fidelity) &&
      sameDesign(candidate.variables, run.variables),
  );

/** @param {Study} study @param {Candidate[]} candidates @param {Evaluation[]} runs */
function candidateTable(study, candidates, runs) {
  const { variables } = study.definition;
  /** @param {Candidate} candidate */
  function outcome(candidate) {
    const own = runsOf(study, candidate, runs);
    if (!own.length) return NONE;
    return own.map((run) =>
      h(
        "div",
        null,
        resultText(study, run),
        " in ",
        evaluationLink(study, run.evaluation, `${run.fidelity} run ${run.evaluation}`),
        run.excluded && [" ", badge("excluded")],
      ),
    );
  }
  /** @type {import("../ui/table.js").Column<Candidate>[]} */
  const design = variables.map((variable) => ({
    title: shortName(study, variable.name),
    hint: variable.name,
    kind: "number",
    cell: (candidate) => valueText(variable, candidate.variables[variable.name], (value) => aligned(value, 4)),
  }));
  /** @type {typeof design} */
  const chance = [{ title: "Feasible", kind: "number", cell: ({ feasibility }) => percent(feasibility ?? 1) }];
  const objectives = objectiveNames(study.summary);
  /** @type {typeof design} */
  const predicted = objectives.flatMap((name) => [
    {
      title: objectives.length > 1 ? `Predicted ${name}` : "Predicted",
      kind: "number",
      cell: (candidate) => aligned(estimateOf(candidate, name).mean),
    },
    { title: "σ", kind: "number", cell: (candidate) => aligned(estimateOf(candidate, name).deviation, 2) },
  ]);
  return table(
    "Candidates",
    [
      { title: "#", kind: "number", cell: (candidate) => candidates.indexOf(candidate) + 1 },
      { title: "Candidate", cell: nameOf },
      ...predicted,
      ...(candidates[0].feasibility == null ? [] : chance),
      { title: "Fate", cell: (candidate) => marked(markOf(candidate), FATES[candidate.fate]) },
      { title: "Result", cell: outcome },
      ...design,
    ],
    candidates,
  );
}

/** @param {string} name @param {Iteration} iteration @param {number | undefined} best */
function option(name, { reasons: { candidates, threshold } }, best) {
  const bars = candidates.map(({ prediction, deviation }, i) => [
    i + 1,
    prediction - 2 * deviation,
    prediction + 2 * deviation,
  ]);
  const across = (/** @type {number | undefined} */ y) =>
    y == null
      ? []
      : [
          [0, y],
          [candidates.length + 1, y],
        ];
  const data = (/** @type {string} */ mark) =>
    candidates.flatMap((candidate, i) =>
      markOf(candidate) === mark
        ? {
            value: [i + 1, candidate.prediction],
            tip: () =>
              tip(nameOf(candidate), [
                ["Predicted", candidate.prediction],
                ["σ", candidate.deviation],
                ["Fate", FATES[candidate.fate]],
              ]),
          }
        : [],
    );
  const axis = xAxis("Candidate", { min: 0, max: candidates.length + 1, interval: 1, splitLine: { show: false } });
  return {
    xAxis: { ...axis, axisLabel: { ...axis.axisLabel, showMinLabel: false, showMaxLabel: false } },
    ...yAxis(
      `Predicted ${name}`,
      roundRange([...bars.flatMap((bar) => bar.slice(1)), ...[threshold, best].flatMap((y) => y ?? [])]),
    ),
    series: [
      whiskers(bars),
      guide(across(threshold)),
      line(across(best), "text", { width: 1.25 }),
      ...candidateMarks(data),
    ],
  };
}

/** The candidates in the plane of the first two objectives. @param {Study} study @param {Candidate[]} candidates @param {Evaluation[]} earlier */
function frontOption(study, candidates, earlier) {
  const names = objectiveNames(study.summary);
  const axes = names.slice(0, 2);
  const before = undominated(objectivesOf(study.summary), earlier);
  const pair = (/** @type {Candidate} */ candidate) => axes.map((name) => estimateOf(candidate, name));
  const [across, up] = axes.map((name) =>
    roundRange([
      ...before.map((run) => run.outputs[name]),
      ...candidates
        .map((each) => estimateOf(each, name))
        .flatMap(({ mean, deviation }) => [mean - 2 * deviation, mean + 2 * deviation]),
    ]),
  );
  const data = (/** @type {string} */ mark) =>
    candidates
      .filter((candidate) => markOf(candidate) === mark)
      .map((candidate) => ({
        value: pair(candidate).map(({ mean }) => mean),
        tip: () =>
          tip(nameOf(candidate), [
            ...names.map(
              /** @returns {[string, string]} */ (name) => [name, estimateText(estimateOf(candidate, name))],
            ),
            ["Fate", FATES[candidate.fate]],
          ]),
      }));
  const known = before.map((run) =>
    runDatum(
      study,
      run,
      axes.map((name) => run.outputs[name]),
    ),
  );
  return {
    xAxis: xAxis(axes[0], across),
    ...yAxis(axes[1], up),
    series: [
      crossWhiskers(candidates.map(pair)),
      { ...points("high", known), itemStyle: { color: colour("axis"), opacity: 1 }, z: 2 },
      ...candidateMarks(data),
    ],
  };
}

/** @param {(mark: string) => object[]} data */
const candidateMarks = (data) => [
  { ...points("high", data("high")), symbolSize: 12 },
  { ...points("low", data("low")), symbolSize: 12 },
  {
    type: "scatter",
    data: data("dropped"),
    symbol: "rect",
    symbolSize: 8,
    itemStyle: { color: colour("surface"), borderColor: colour("muted"), borderWidth: 1.5, opacity: 1 },
  },
];
