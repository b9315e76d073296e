// The entry of a report: one study's panels, from the data that stands in the page.

import { checkPanels } from "./panels/checks.js";
import { contourPanel } from "./panels/contour.js";
import { convergencePanel } from "./panels/convergence.js";
import { bestPanel } from "./panels/design.js";
import { evaluationsPanel } from "./panels/evaluations.js";
import { headline } from "./panels/headline.js";
import { outlookPanels } from "./panels/outlook.js";
import { parallelPanel } from "./panels/parallel.js";
import { reasonsPanel } from "./panels/reasons.js";
import { constraintsPanel, scatterPanel } from "./panels/scatter.js";
import { setupPanels } from "./panels/setup.js";
import { slicesPanel } from "./panels/slices.js";
import { h, update } from "./ui/dom.js";
import { moment, stopClock } from "./ui/format.js";
import { useTheme } from "./ui/theme.js";
import { grid, notice } from "./ui/widgets.js";

/** @type {Study & {progress: ConvergencePoint[], iterations: Iteration[], model: Model, omissions: string[], generated: string}} */
const { progress, iterations, model, omissions, generated, ...study } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);
const root = h("main", { tabindex: -1 });
const [convergence, parallel, evaluations] = [convergencePanel(draw), parallelPanel(draw), evaluationsPanel(draw)];
const [slices, scatter] = [slicesPanel(draw), scatterPanel(draw)];
let shown = study.summary.iterations;

function draw() {
  const go = (/** @type {number} */ iteration) => {
    shown = Math.max(iteration, iterations.at(0)?.iteration ?? 0);
    draw();
  };
  update(
    root,
    headline(study, h("span.about", null, `Winnow report, ${moment(generated)}`)),
    h(
      "div.notices",
      null,
      omissions.map((omission) => notice("info", omission)),
    ),
    grid(
      convergence(study, progress),
      bestPanel(study),
      outlookPanels(study),
      constraintsPanel(study),
      checkPanels(study, model),
      parallel(study),
      scatter(study),
      model.fitted && [slices(study, model), contourPanel(study, model)],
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
