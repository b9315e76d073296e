import { svg } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { extent } from "./axes.js";

const [WIDTH, HEIGHT, MARGIN] = [140, 32, 3];

/** The best value or the hypervolume against cost, as steps. @param {{cost: number, best?: number | null}[]} points @param {number} spent */
export function sparkline(points, spent) {
  const steps = points.flatMap(({ cost, best }) => (best == null ? [] : { cost, best }));
  if (!steps.length) return null;
  const [least, most] = extent(steps.map((step) => step.best));
  const x = (/** @type {number} */ share) => MARGIN + (WIDTH - 2 * MARGIN) * share;
  const y = (/** @type {number} */ best) =>
    MARGIN + (HEIGHT - 2 * MARGIN) * (most > least ? (most - best) / (most - least) : 0.5);
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const turns = steps.map(
    (step, i) => `H${x(spent > 0 ? Math.min(1, step.cost / spent) : i / steps.length)}V${y(step.best)}`,
  );
  const start = spent > 0 ? x(Math.min(1, first.cost / spent)) : x(0);
  return svg(
    "svg",
    {
      class: "sparkline",
      width: WIDTH,
      height: HEIGHT,
      role: "img",
      "aria-label": `From ${number(first.best)} to ${number(last.best)}`,
    },
    svg("path", { d: `M${start} ${y(first.best)}${turns.join("")}H${x(1)}` }),
    svg("circle", { cx: x(1), cy: y(last.best), r: 2.5 }),
  );
}
