import { checkPanels, noModel, objectiveChoice } from "../panels/checks.js";
import { contourPanel } from "../panels/contour.js";
import { slicesPanel } from "../panels/slices.js";
import { get } from "../server/api.js";
import { cached } from "../server/cached.js";
import { shortName } from "../study/names.js";
import { focusedOn, seeksFront } from "../study/objectives.js";
import { freeVariables } from "../study/problem.js";
import { problem } from "../ui/forms.js";
import { select } from "../ui/widgets.js";
import { predictionPanel } from "./prediction.js";

/** Each fetch may make the coordinator fit a model. */
export const PAUSE_MS = 15_000;

/** A model is out of date when this changes. @param {Study} study */
export const resultCount = ({ evaluations }) => evaluations.filter((run) => run.state === "succeeded").length;

/** The model's tab, and its checks for the overview. @param {string} id @param {Visit} visit @param {() => void} redraw */
export function modelView(id, visit, redraw) {
  /** @type {{x: string, y: string} | undefined} */
  let plane;
  /** @type {string | undefined} */
  let objective;
  const fetcher = (/** @type {string} */ query) =>
    /** @type {Promise<Model>} */ (get(`/studies/${id}/model${query}`, visit.signal));
  const models = cached(fetcher, PAUSE_MS, visit, redraw);
  const slices = slicesPanel(redraw);
  const prediction = predictionPanel(visit, redraw);

  /** With the study as seen by the objective that has come, which is the last one while another loads. @param {LiveStudy} study */
  function latest(study) {
    const free = freeVariables(study).map(({ name }) => name);
    if (plane && !(free.includes(plane.x) && free.includes(plane.y))) plane = undefined;
    const query = String(new URLSearchParams({ ...plane, ...(objective && { objective }) }));
    const { subject, value, error } = models(query && `?${query}`, resultCount(study), study.edition);
    return { model: value, error, focused: focusedOn(study, new URLSearchParams(subject).get("objective")) };
  }

  /** @param {LiveStudy} study */
  function choice(study) {
    const choose = (/** @type {string} */ name) => {
      objective = name;
      redraw();
    };
    return seeksFront(study.summary) && objectiveChoice(study, objective ?? study.summary.objective.name, choose);
  }

  /** @param {LiveStudy} study */
  function checks(study) {
    const { model, error, focused } = latest(study);
    return [choice(study), error != null && !model ? problem(error) : checkPanels(focused, model)];
  }

  /** Picking the other axis's variable swaps the two. @param {LiveStudy} study @param {{x: string, y: string}} shown */
  function axes(study, { x, y }) {
    const names = freeVariables(study).map(({ name }) => [name, shortName(study, name)]);
    const choose = (/** @type {typeof plane} */ next) => {
      plane = next;
      redraw();
    };
    return [
      select("Across", names, x, (name) => choose({ x: name, y: name === y ? x : y })),
      select("Up", names, y, (name) => choose({ x: name === x ? y : x, y: name })),
    ];
  }

  /** @param {LiveStudy} study */
  function view(study) {
    const { model, error, focused } = latest(study);
    if (!model?.fitted) return [choice(study), error != null ? problem(error) : noModel(model)];
    return [
      choice(study),
      model.contour && contourPanel(focused, model, axes(study, plane ?? model.contour)),
      slices(focused, model),
      prediction(study, model),
    ];
  }

  return { checks, view };
}
