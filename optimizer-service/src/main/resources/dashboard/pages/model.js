import { noModel } from "../panels/checks.js";
import { contourPanel } from "../panels/contour.js";
import { slicesPanel } from "../panels/slices.js";
import { get } from "../server/api.js";
import { cached } from "../server/cached.js";
import { shortName } from "../study/names.js";
import { freeVariables } from "../study/problem.js";
import { problem } from "../ui/forms.js";
import { select } from "../ui/widgets.js";
import { predictionPanel } from "./prediction.js";

/** Each fetch may make the coordinator fit a model. */
const PAUSE_MS = 15_000;

/** The model's tab, and the model itself for the other tabs. @param {string} id @param {Visit} visit @param {() => void} redraw */
export function modelView(id, visit, redraw) {
  /** @type {{x: string, y: string} | undefined} */
  let plane;
  const fetcher = (/** @type {string} */ query) =>
    /** @type {Promise<Model>} */ (get(`/studies/${id}/model${query}`, visit.signal));
  const models = cached(fetcher, PAUSE_MS, visit, redraw);
  const slices = slicesPanel(redraw);
  const prediction = predictionPanel(visit, redraw);

  /** @param {LiveStudy} study */
  function latest(study) {
    const free = freeVariables(study).map(({ name }) => name);
    if (plane && !(free.includes(plane.x) && free.includes(plane.y))) plane = undefined;
    return models(
      plane ? `?${new URLSearchParams(plane)}` : "",
      study.evaluations.filter((run) => run.state === "succeeded").length,
      study.edition,
    );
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
    const { value: model, error } = latest(study);
    if (!model?.fitted) return error != null ? problem(error) : noModel(model);
    return [
      model.contour && contourPanel(study, model, axes(study, plane ?? model.contour)),
      slices(study, model),
      prediction(study, model),
    ];
  }

  return { latest, view };
}
