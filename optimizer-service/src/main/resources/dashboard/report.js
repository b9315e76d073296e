// The entry of a report: one study's panels, from the data that stands in the page.

import { checkPanels, objectiveChoice } from "./panels/checks.js";
import { contourPanel } from "./panels/contour.js";
import { convergencePanel } from "./panels/convergence.js";
import { bestPanel } from "./panels/design.js";
import { evaluationsPanel } from "./panels/evaluations.js";
import { frontPanels } from "./panels/front.js";
import { headline } from "./panels/headline.js";
import { outlookPanels } from "./panels/outlook.js";
import { parallelPanel } from "./panels/parallel.js";
import { reasonsPanel } from "./panels/reasons.js";
import { constraintsPanel, scatterPanel } from "./panels/scatter.js";
import { setupPanels } from "./panels/setup.js";
import { slicesPanel } from "./panels/slices.js";
import { focusedOn, seeksFront } from "./study/objectives.js";
import { h, update } from "./ui/dom.js";
import { moment, stopClock } from "./ui/format.js";
import { useTheme } from "./ui/theme.js";
import { grid, notice } from "./ui/widgets.js";

/**
 * @typedef {object} Findings
 * @property {ConvergencePoint[]} progress
 * @property {HypervolumePoint[]} hypervolume
 * @property {Iteration[]} iterations
 * @property {Record<string, Model>} models by objective
 * @property {PredictedFront} predicted
 * @property {string[]} omissions
 * @property {string} generated
 */

/** @type {Study & Findings} */
const { progress, hypervolume, iterations, models, predicted, omissions, generated, ...study } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);
const root = h("main", { tabindex: -1 });
const [convergence, parallel, evaluations] = [convergencePanel(draw), parallelPanel(draw), evaluationsPanel(draw)];
const [slices, scatter, front] = [slicesPanel(draw), scatterPanel(draw), frontPanels(draw)];
let objective = study.summary.objective.name;
let shown = study.summary.iterations;

function draw() {
  const go = (/** @type {number} */ iteration) => {
    shown = Math.max(iteration, iterations.at(0)?.iteration ?? 0);
    draw();
  };
  const choose = (/** @type {string} */ name) => {
    objective = name;
    draw();
  };
  const several = seeksFront(study.summary);
  const [focused, model] = [focusedOn(study, objective), models[objective]];
  update(
    root,
    headline(study, h("span.about", null, `Winnow report, ${moment(generated)}`)),
    h(
      "div.notices",
      null,
      omissions.map((omission) => notice("info", omission)),
    ),
    grid(
      several
        ? front(study, { value: hypervolume }, { value: predicted })
        : [convergence(study, progress), bestPanel(study)],
      outlookPanels(study),
      constraintsPanel(study),
      parallel(study),
      scatter(study),
      several && objectiveChoice(study, objective, choose),
      checkPanels(focused, model),
      model.fitted && [slices(focused, model), contourPanel(focused, model)],
      reasonsPanel(
        study,
        shown,
        iterations.find((each) => each.iteration === shown),
        go,
      ),
      evaluations(study),
      setupPanels(study),
    ),
  );
}

useTheme(null);
stopClock(generated);
document.getElementById("app")?.append(root);
draw();
