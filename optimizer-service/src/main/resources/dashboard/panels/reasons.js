import { roundRange, xAxis, yAxis } from "../charts/axes.js";
import { chart } from "../charts/chart.js";
import { guide, line, points, tip, whiskers } from "../charts/marks.js";
import { shortName } from "../study/names.js";
import { valueText } from "../study/problem.js";
import { levelOf, results, sign, valueOf } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { aligned, counted, moment, NONE, number, percent } from "../ui/format.js";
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
  const notices = warnings.map((warning) => notice("warning", warning));
  if (!candidates.length) {
    const title = iteration.iteration === 0 ? "The initial design" : "Drawn without a model";
    return [
      notices,
      empty(title, `${counted(runs.length, "run")} spread over the whole space, with no model to choose them.`),
    ];
  }
  const { name } = study.summary.objective;
  const earlier = results(study, "high")
    .filter((run) => run.feasible && run.iteration < iteration.iteration)
    .map((run) => valueOf(study, run));
  const best = situation ? situation.best : earlier.sort((a, b) => sign(study) * (a - b)).at(0);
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
        ),
        chart(`${verdict} The table below lists them.`, 280, {
          inputs: [iteration, best],
          option: () => option(name, iteration, best),
        }),
      ),
      h(
        "div",
        null,
        situation ? decisionText(study, situation, started) : h("p", null, h("strong", null, verdict)),
        rule && h("p", null, rule),
        facts([
          threshold != null && ["Threshold", number(threshold)],
          best != null && !situation && ["Best before", number(best)],
          omega != null && ["ω, the weight of the best", number(omega, 3)],
          rho != null && ["ρ, the factor from LF to HF", number(rho, 3)],
          validation != null && ["Cross-validated R²", validation.tooFewRuns ? TOO_FEW : number(validation.r2, 3)],
          ["Planned", moment(iteration.planned)],
        ]),
      ),
    ),
    candidateTable(study, candidates, runs),
  ];
}

/** @param {Study} study @param {Candidate} candidate @param {Evaluation[]} runs those of its iteration */
const runsOf = (study, candidate, runs) =>
  runs.filter(
    (run) =>
      (levelOf(study, run.fidelity) === "high" ? markOf(candidate) === "high" : run.fidelity === candidate.fidelity) &&
      Object.entries(candidate.variables).every(([name, value]) => String(run.variables[name]) === String(value)),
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
        run.state === "succeeded" ? aligned(valueOf(study, run)) : run.state,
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
  return table(
    "Candidates",
    [
      { title: "#", kind: "number", cell: (candidate) => candidates.indexOf(candidate) + 1 },
      { title: "Candidate", cell: nameOf },
      { title: "Predicted", kind: "number", cell: (candidate) => aligned(candidate.prediction) },
      { title: "σ", kind: "number", cell: (candidate) => aligned(candidate.deviation, 2) },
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
      { ...points("high", data("high")), symbolSize: 12 },
      { ...points("low", data("low")), symbolSize: 12 },
      {
        type: "scatter",
        data: data("dropped"),
        symbol: "rect",
        symbolSize: 8,
        itemStyle: { color: colour("surface"), borderColor: colour("muted"), borderWidth: 1.5, opacity: 1 },
      },
    ],
  };
}
