import { againstBaseline } from "../study/baseline.js";
import { budget, STOP_REASONS } from "../study/budget.js";
import { aim, seeksFront } from "../study/objectives.js";
import { bestValue, held } from "../study/problem.js";
import { ended, fidelityAt, finished, levels, runsLabel } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { count, counted, duration, elapsed, moment, NONE, number, percent } from "../ui/format.js";
import { badge, marked, meter, notice, tile } from "../ui/widgets.js";
import { finishTile, sinceGain } from "./outlook.js";

/** The study's name and state, what it has to say, and its main figures. @param {Study} study @param {Content} [actions] */
export function headline(study, actions) {
  const { summary, definition } = study;
  const about = [
    `${aim(summary)} over ${counted(definition.variables.filter((variable) => !held(variable)).length, "variable")}`,
    definition.strategy.name,
    `pool ${summary.pool}`,
    `submitted ${moment(summary.submitted)}`,
  ];
  return [
    h(
      "div.page-head",
      null,
      h(
        "div",
        null,
        h(
          "div.title",
          null,
          h("h1", null, summary.name),
          h(
            "span.state",
            { role: "status" },
            badge(summary.state),
            summary.stopReason && STOP_REASONS[summary.stopReason],
          ),
        ),
        h("p.about", null, about.join(" · ")),
      ),
      h("div.buttons", null, actions),
    ),
    h(
      "div.notices",
      null,
      summary.error && notice("error", summary.error),
      summary.waiting.map((reason) => notice("info", h("strong", null, "Waiting: "), reason)),
      summary.warnings.map((warning) => notice("warning", warning)),
    ),
    h("dl.tiles", null, tiles(study)),
  ];
}

/** @param {Summary} summary */
function standing(summary) {
  const { best, nearest } = summary;
  if (!best) return nearest ? "no HF result is feasible" : "no HF result yet";
  if (best.estimate && !seeksFront(summary)) return `± ${number(2 * best.estimate.deviation, 2)}, by the model`;
  return sinceGain(summary);
}

/** @param {Study} study */
function bestTile(study) {
  const { summary } = study;
  const { objective, best, baseline } = summary;
  const unbeaten = best && best.evaluation === baseline?.evaluation;
  const words = unbeaten ? "the baseline itself" : againstBaseline(study, objective.name, bestValue(summary));
  return tile(
    `Best ${objective.name}`,
    number(bestValue(summary), 6),
    words && h("div", null, words),
    standing(summary),
  );
}

/** @param {Summary} summary */
function frontTile(summary) {
  const size = summary.front?.length;
  const volume = !!size && h("div", null, `hypervolume ${number(summary.hypervolume, 4)}`);
  return tile("Front", size ? counted(size, "design") : NONE, volume, standing(summary));
}

/** @param {Study} study */
function tiles(study) {
  const { summary, definition, evaluations } = study;
  const limit = budget(summary, definition.fidelities.at(-1)?.name);
  const steps = finished(study);
  const tally = study.tally ?? evaluations.map(({ fidelity, state }) => ({ fidelity, state, count: 1 }));
  const age = ended(summary) ? (steps.at(-1)?.time ?? 0) : elapsed(summary.submitted);
  return [
    seeksFront(summary) ? frontTile(summary) : bestTile(study),
    tile(
      "Budget used",
      limit ? [percent(Math.min(1, limit.share)), meter(limit.share, "Budget used")] : NONE,
      limit?.text ?? `cost ${number(summary.cost)}`,
    ),
    levels(study).map((level) => {
      const fidelity = fidelityAt(study, level);
      const runs = (/** @type {string[]} */ ...states) =>
        tally
          .filter((group) => group.fidelity === fidelity.name && states.includes(group.state))
          .reduce((sum, group) => sum + group.count, 0);
      const others = ["running", "queued", "failed", "abandoned"]
        .map((state) => ({ state, size: runs(state) }))
        .filter(({ size }) => size > 0)
        .map(({ state, size }) => `${count(size)} ${state}`);
      const done = runs("succeeded", "failed", "abandoned");
      return tile(
        runsLabel(study, level),
        marked(level, count(done)),
        others.join(" · ") || `cost ${number(fidelity.cost)} each`,
      );
    }),
    tile("Iterations", count(summary.iterations), `in ${duration(age)}, at cost ${number(summary.cost)}`),
    finishTile(summary),
  ];
}
