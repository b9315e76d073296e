import { queuesPanel, workersPanel } from "../panels/fleet.js";
import { sharesPanels } from "../panels/shares.js";
import { timeline } from "../panels/timeline.js";
import { list } from "../server/api.js";
import { cached } from "../server/cached.js";
import { follow } from "../server/stream.js";
import { liveSlots, packLanes, utilisation } from "../study/slots.js";
import { h, update } from "../ui/dom.js";
import { count, counted, duration, NONE, percent } from "../ui/format.js";
import { problem } from "../ui/forms.js";
import { empty, grid, meter, notice, panel, segments, tile } from "../ui/widgets.js";

/** @type {[string, string][]} in seconds */
const PERIODS = [
  ["900", "15 min"],
  ["3600", "1 h"],
  ["21600", "6 h"],
  ["86400", "1 d"],
  ["604800", "7 d"],
];

/** A timeline of many runs costs the coordinator more, so it rests longer. @param {{runs: FarmRun[]}} [latest] */
const pause = (latest) => Math.max(15_000, 12 * (latest?.runs.length ?? 0));

/** More bars than this could not be told apart. */
const MOST_RUNS = 5000;

/** With those under way first, the rest have long ended, and seldom have a run in the period. */
const MOST_STUDIES = 1000;

/** Workers, queues, and what each slot has been doing. @param {Visit} visit */
export function farmPage(visit) {
  /** @type {Farm} */
  let farm = { workers: [], queues: [] };
  /** @type {Map<string, Summary>} */
  let studies = new Map();
  let period = "3600";
  const recent = cached((seconds) => runsOfLast(Number(seconds), visit.signal), pause, visit, draw);
  const choose = (/** @type {string} */ seconds) => {
    period = seconds;
    draw();
  };

  function draw() {
    const { workers, queues } = farm;
    const { value, error } = recent(period, Symbol());
    const { runs = [], from = 0, to = 0 } = value ?? {};
    const lanes = packLanes(workers, runs, from, to);
    const unserved = queues.filter(({ queued, slots }) => queued > 0 && slots === 0);
    const cut = runs.length >= MOST_RUNS && `These are the latest ${count(MOST_RUNS)} runs.`;
    update(
      visit.root,
      h("div.page-head", null, h("h1", null, "Farm")),
      h(
        "div.notices",
        null,
        error != null && problem(error),
        unserved.map(({ queued, fidelity, pool }) =>
          notice(
            "info",
            h("strong", null, "Waiting: "),
            `no worker has a ${fidelity} slot in pool ${pool}, for ${counted(queued, "queued run")}`,
          ),
        ),
      ),
      h(
        "dl.tiles",
        null,
        tiles(workers, queues),
        tile(
          "Utilisation",
          runs.length ? percent(utilisation(lanes, to - from, workers)) : NONE,
          runs.length ? `over the last ${duration((to - from) / 1000)}` : "no runs in this period",
        ),
      ),
      grid(
        panel(
          { title: "Runs by slot", tools: segments("Period", PERIODS, period, choose), note: cut },
          runs.length
            ? timeline(lanes, from, to)
            : empty(value ? "No runs in this period" : "Loading…", "Each run is a bar in the row of its slot."),
        ),
        sharesPanels([...studies.values()], lanes),
        workersPanel(workers, lanes, to - from),
        queuesPanel(queues),
      ),
    );
  }

  document.title = "Farm · Winnow";
  follow("/events", visit, {
    async load() {
      const [workers, queues, summaries] = await Promise.all([
        list("/workers", visit.signal),
        list("/queues", visit.signal),
        list("/studies?runningFirst=true", visit.signal, MOST_STUDIES),
      ]);
      studies = new Map(summaries.map((study) => [study.id, study]));
      farm = { workers, queues };
    },
    events: {
      farm: (next) => (farm = next),
      studies: (changed) => changed.forEach((study) => studies.set(study.id, study)),
      deleted: (ids) => ids.forEach((id) => studies.delete(id)),
    },
    changed: draw,
  });
}

/** The period starts with its first run, so that a new farm does not look idle. @param {number} seconds @param {AbortSignal} signal */
async function runsOfLast(seconds, signal) {
  const since = Date.now() - 1000 * seconds;
  /** @type {FarmRun[]} */
  const runs = await list(`/attempts?since=${new Date(since).toISOString()}`, signal, MOST_RUNS);
  const starts = runs.map((run) => Date.parse(run.started));
  return { runs, from: Math.max(since, Math.min(...starts)), to: Math.max(Date.now(), ...starts) };
}

/** @param {WorkerInfo[]} workers @param {Queue[]} queues */
function tiles(workers, queues) {
  const sum = (/** @type {number[]} */ values) => values.reduce((a, b) => a + b, 0);
  const alive = workers.filter((worker) => worker.alive);
  const slots = sum(workers.map(liveSlots));
  const busy = sum(alive.flatMap((worker) => Object.values(worker.running)));
  const waiting = queues.filter((queue) => queue.queued > 0);
  return [
    tile("Workers", count(alive.length), `in ${counted(new Set(alive.map((worker) => worker.pool)).size, "pool")}`),
    tile("Busy slots", [count(busy), meter(busy / (slots || 1), "Busy slots")], `${count(slots)} in service`),
    tile("Queued runs", count(sum(waiting.map((queue) => queue.queued))), `in ${counted(waiting.length, "queue")}`),
  ];
}
