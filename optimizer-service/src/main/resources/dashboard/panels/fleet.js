import { utilisation } from "../study/slots.js";
import { h } from "../ui/dom.js";
import { count, moment, NONE } from "../ui/format.js";
import { table } from "../ui/table.js";
import { badge, empty, measured, panel } from "../ui/widgets.js";

/** @param {WorkerInfo[]} workers @param {import("../study/slots.js").Lane[]} lanes @param {number} period in milliseconds */
export function workersPanel(workers, lanes, period) {
  const head = { title: "Workers" };
  if (!workers.length)
    return panel(
      head,
      empty("No workers yet", "Start one with ", h("code", null, "winnow worker --slots high=1,low=4"), "."),
    );
  /** @param {WorkerInfo} worker */
  function used({ id }) {
    const own = lanes.filter((lane) => lane.worker === id);

    return own.length ? measured(utilisation(own, period, workers), "Utilisation") : NONE;
  }
  return panel(
    head,
    table(
      "Workers",
      [
        { title: "Worker", kind: "text", cell: ({ name }) => name },
        { title: "Pool", cell: ({ pool }) => pool },
        { title: "State", cell: state },
        {
          title: "Busy slots",
          cell: ({ slots, running, maxRuns }) =>
            Object.entries(slots)
              .map(([name, size]) => `${running[name] ?? 0} of ${size} ${name}`)
              .concat(maxRuns ? [`at most ${maxRuns} at once`] : [])
              .join(" · "),
        },
        { title: "Utilisation", cell: used },
        { title: "Last heard", cell: ({ alive, seen }) => (alive ? "just now" : moment(seen)) },
      ],
      [...workers].sort((a, b) => Number(b.alive) - Number(a.alive) || a.name.localeCompare(b.name)),
      { key: ({ id }) => id },
    ),
  );
}

/** @param {WorkerInfo} worker */
function state({ alive, accepting, outOfService }) {
  if (!alive) return badge("gone");
  if (outOfService.length) return badge("failed", `out of service for ${outOfService.join(", ")}`);
  return accepting ? badge("succeeded", "in service") : badge("paused", "takes no new runs");
}

/** @param {Queue[]} queues */
export function queuesPanel(queues) {
  const head = { title: "Queues" };
  if (!queues.length) return panel(head, empty("No queues yet", "Each fidelity of each pool has one."));
  /** @param {string} title @param {"queued" | "running" | "slots" | "workers"} key @returns {import("../ui/table.js").Column<Queue>} */
  const size = (title, key) => ({ title, kind: "number", cell: (queue) => count(queue[key]) });
  return panel(
    head,
    table(
      "Queues",
      [
        { title: "Pool", cell: ({ pool }) => pool },
        { title: "Fidelity", cell: ({ fidelity }) => fidelity },
        size("Queued", "queued"),
        size("Running", "running"),
        size("Slots", "slots"),
        size("Workers", "workers"),
      ],
      queues,
      { key: ({ name }) => name },
    ),
  );
}
