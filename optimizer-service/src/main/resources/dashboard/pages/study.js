import { activityPanel } from "../panels/activity.js";
import { convergencePanel } from "../panels/convergence.js";
import { bestPanel } from "../panels/design.js";
import { evaluationsPanel } from "../panels/evaluations.js";
import { headline } from "../panels/headline.js";
import { outlookPanels } from "../panels/outlook.js";
import { parallelPanel } from "../panels/parallel.js";
import { reasonsPanel } from "../panels/reasons.js";
import { constraintsPanel, scatterPanel } from "../panels/scatter.js";
import { setupPanels } from "../panels/setup.js";
import { get, list } from "../server/api.js";
import { cached } from "../server/cached.js";
import { followStudy } from "../server/live-study.js";
import { seeksFront } from "../study/objectives.js";
import { h, update } from "../ui/dom.js";
import { problem } from "../ui/forms.js";
import { empty, grid } from "../ui/widgets.js";
import { amendView } from "./amend.js";
import { evaluationView } from "./evaluation.js";
import { frontView } from "./front.js";
import { modelView } from "./model.js";
import { studyActions } from "./steering.js";

const TABS = [
  ["", "Overview"],
  ["model", "Model"],
  ["iterations", "Why this run?"],
  ["evaluations", "Evaluations"],
  ["setup", "Setup"],
  ["activity", "Activity"],
];

/** Running times move on though nothing has changed. */
const TICK_MS = 5000;

/** A long history costs the coordinator more, so it rests longer. @param {ConvergencePoint[]} [latest] */
const pause = (latest) => 2000 + 10 * (latest?.length ?? 0);

/** One study under its tabs, or one of its evaluations. @param {Visit} visit @param {string} id */
export function studyPage(visit, id) {
  /** @type {LiveStudy | undefined} */
  let current;
  let [tab, item] = ["", ""];
  const [convergence, parallel, evaluations] = [convergencePanel(draw), parallelPanel(draw), evaluationsPanel(draw)];
  const [scatter, activity, amend] = [scatterPanel(draw), activityPanel(draw), amendView(id, visit, draw)];
  const entries = cached(() => list(`/studies/${id}/activity`, visit.signal), 2000, visit, draw);
  const [model, evaluation] = [modelView(id, visit, draw), evaluationView(id, visit, draw)];
  const front = frontView(id, visit, draw);
  const points = cached(() => list(`/studies/${id}/convergence`, visit.signal), pause, visit, draw);
  const iterations = cached(
    (number) => get(`/studies/${id}/iterations?offset=${number}&limit=1`, visit.signal),
    1000,
    visit,
    draw,
  );

  /** @param {LiveStudy} study */
  function reasons(study) {
    const last = study.summary.iterations;
    const shown = item ? Math.min(Number(item), last) : last;
    const { value, error } = iterations(String(shown), study.evaluations.length > 0);
    const go = (/** @type {number} */ number) => location.replace(`#/studies/${id}/iterations/${number}`);
    return [error != null && problem(error), reasonsPanel(study, shown, value?.items[0], go)];
  }

  /** @param {LiveStudy} study */
  function progress(study) {
    const { value, error } = points(id, study.evaluations, study.edition);
    return [error != null && !value ? problem(error) : convergence(study, value), bestPanel(study)];
  }

  /** @param {LiveStudy} study */
  function overview(study) {
    return [
      seeksFront(study.summary) ? front(study) : progress(study),
      outlookPanels(study),
      constraintsPanel(study),
      model.checks(study),
      parallel(study),
      scatter(study),
    ];
  }

  /** @param {LiveStudy} study */
  function record(study) {
    const { value, error } = entries(id, study, study.edition);
    return [error != null && problem(error), activity(study, value)];
  }

  /** @type {Map<string, (study: LiveStudy) => Content>} */
  const views = new Map(
    Object.entries({
      "": overview,
      model: model.view,
      iterations: reasons,
      evaluations,
      setup: setupPanels,
      activity: record,
      amend,
    }),
  );

  function draw() {
    if (!current || visit.signal.aborted) return;
    const single = tab === "evaluations" && item !== "";
    document.title = `${single ? `Evaluation ${item} · ` : ""}${current.summary.name} · Winnow`;
    if (single) {
      const run = current.evaluations.find((each) => each.evaluation === Number(item));
      return update(visit.root, evaluation(current, Number(item), entries(id, run, current.edition).value ?? []));
    }
    const tabs = TABS.map(([path, text]) =>
      h("a", { href: `#/studies/${id}${path && "/"}${path}`, "aria-current": path === tab && "page" }, text),
    );
    update(
      visit.root,
      headline(current, studyActions(current, visit)),
      h("nav.tabs", { "aria-label": "Study" }, tabs),
      grid(views.get(tab)?.(current) ?? empty("Not found", "A study has no such page.")),
    );
  }

  followStudy(id, visit, (study) => {
    current = study;
    draw();
  });
  const ticks = setInterval(() => document.hidden || draw(), TICK_MS);
  visit.signal.addEventListener("abort", () => clearInterval(ticks));

  return (/** @type {string} */ rest) => {
    [, tab, item = ""] = /^(.*?)(?:\/(\d{1,9}))?$/.exec(rest) ?? [];
    if (tab === "evaluations" && item) scrollTo(0, 0);
    draw();
  };
}
