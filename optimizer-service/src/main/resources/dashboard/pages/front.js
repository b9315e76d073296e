import { evaluationLink } from "../panels/design.js";
import { frontPanels } from "../panels/front.js";
import { get } from "../server/api.js";
import { cached } from "../server/cached.js";
import { sameDesign } from "../study/problem.js";
import { fidelityAt } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { problem } from "../ui/forms.js";
import { badge, button } from "../ui/widgets.js";
import { raisedLimits, runAtHighest } from "./extra-run.js";
import { PAUSE_MS, resultCount } from "./model.js";

/** Every page of the convergence has them all. @param {string} id @param {Visit} visit @returns {Promise<HypervolumePoint[]>} */
export const hypervolumeRises = async (id, { signal }) =>
  (await get(`/studies/${id}/convergence?limit=1`, signal)).hypervolume ?? [];

/** The rises are out of date when this changes. @param {Summary} summary */
const frontVersion = ({ revision, hypervolume, front }) => `${revision} ${hypervolume} ${front?.length}`;

/** The front's panels, with the button that has a predicted trade-off run. @param {string} id @param {Visit} visit @param {() => void} redraw */
export function frontView(id, visit, redraw) {
  const fetcher = () => /** @type {Promise<PredictedFront>} */ (get(`/studies/${id}/model/front`, visit.signal));
  const predicted = cached(fetcher, PAUSE_MS, visit, redraw);
  const rises = cached(() => hypervolumeRises(id, visit), 2000, visit, redraw);
  const panels = frontPanels(redraw);
  /** @type {{design?: TradeOff, busy?: boolean, error?: unknown}} */
  let asked = {};

  /** @param {LiveStudy} study @param {TradeOff} design */
  async function run(study, design) {
    if (asked.busy) return;
    asked = { design, busy: true };
    redraw();
    asked = await runAtHighest(study, design.variables).then(
      () => ({}),
      (error) => ({ design, error }),
    );
    redraw();
  }

  /** @param {LiveStudy} study @param {TradeOff} design */
  function offer(study, design) {
    const { name, cost } = fidelityAt(study, "high");
    const made = study.evaluations.findLast(
      (each) => each.fidelity === name && each.state !== "cancelled" && sameDesign(design.variables, each.variables),
    );
    const trouble = asked.design === design && asked.error != null && problem(asked.error);
    if (made) {
      const link = evaluationLink(study, made.evaluation, `Evaluation ${made.evaluation}`);
      return [trouble, h("div.buttons", { role: "status" }, link, badge(made.state))];
    }
    if (!visit.mayChange(study.summary) || study.summary.state === "cancelled") return null;
    const label = raisedLimits(study).length ? "Raise the budget and run at HF" : "Run at HF";
    return [
      trouble,
      h(
        "div.buttons",
        { role: "status" },
        button(label, () => run(study, design), { class: "primary", "aria-disabled": String(!!asked.busy) }),
        h("small", null, `It costs ${number(cost)}.`),
      ),
    ];
  }

  return (/** @type {LiveStudy} */ study) =>
    panels(
      study,
      rises(id, frontVersion(study.summary), study.edition),
      predicted(id, resultCount(study), study.edition),
      (design) => offer(study, design),
    );
}
