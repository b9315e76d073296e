/**
 * @typedef {{run: FarmRun, from: number, to: number}} Span times in milliseconds
 * @typedef {{worker: string, name: string, fidelity: string, slot: number, spans: Span[]}} Lane
 */

/**
 * Deals runs out to the slots of their workers. A worker does not say which slot ran what, so each run takes the first
 * that was free. Live workers' idle slots get lanes too.
 * @param {WorkerInfo[]} workers @param {FarmRun[]} runs @param {number} from @param {number} to
 */
export function packLanes(workers, runs, from, to) {
  /** @type {Map<string, Lane[]>} */
  const groups = new Map();
  /** @param {string} worker @param {string} name @param {string} fidelity */
  function addLane(worker, name, fidelity) {
    const group = groups.get(`${worker} ${fidelity}`) ?? [];
    /** @type {Lane} */
    const lane = { worker, name, fidelity, slot: group.length + 1, spans: [] };
    groups.set(`${worker} ${fidelity}`, [...group, lane]);
    return lane;
  }
  for (const { id, name, slots } of workers.filter((worker) => worker.alive)) {
    for (const [fidelity, size] of Object.entries(slots)) for (let i = 0; i < size; i++) addLane(id, name, fidelity);
  }
  const sizes = new Map(workers.map(({ id, slots }) => [id, slots]));
  const spans = runs
    .map((run) => ({
      run,
      from: Math.max(from, Date.parse(run.started)),
      to: run.ended ? Math.min(to, Date.parse(run.ended)) : to,
    }))
    .filter((span) => span.to >= span.from)
    .sort((a, b) => a.from - b.from);
  for (const span of spans) {
    const { worker, workerName, fidelity } = span.run;
    const group = groups.get(`${worker} ${fidelity}`) ?? [];
    let lane = group.find((each) => busyUntil(each) <= span.from);
    if (!lane && group.length >= (sizes.get(worker)?.[fidelity] || Infinity)) {
      // A slot takes its next run while the last result is still on its way, so their recorded times overlap.
      lane = group.reduce((a, b) => (busyUntil(b) < busyUntil(a) ? b : a));
      lane.spans[lane.spans.length - 1].to = span.from;
    }
    (lane ?? addLane(worker, workerName, fidelity)).spans.push(span);
  }
  return [...groups.values()]
    .flat()
    .sort(
      (a, b) =>
        a.name.localeCompare(b.name) || a.worker.localeCompare(b.worker) || a.fidelity.localeCompare(b.fidelity),
    );
}

/** @param {Lane} lane */
const busyUntil = (lane) => lane.spans.at(-1)?.to ?? 0;

/**
 * The share of the lanes' time that runs took. Lanes that share slots count as no more than their worker may fill.
 * @param {Lane[]} lanes @param {number} period in milliseconds @param {WorkerInfo[]} workers
 */
export function utilisation(lanes, period, workers = []) {
  const shared = workers.map(({ id, maxRuns }) =>
    maxRuns ? Math.max(0, lanes.filter((lane) => lane.worker === id).length - maxRuns) : 0,
  );
  const slots = shared.reduce((left, surplus) => left - surplus, lanes.length);
  const busy = lanes.flatMap((lane) => lane.spans).reduce((sum, span) => sum + span.to - span.from, 0);
  return slots && period > 0 ? Math.min(1, busy / (slots * period)) : 0;
}

/** How many runs the worker would take at once. @param {WorkerInfo} worker */
export function liveSlots({ alive, accepting, slots, outOfService, maxRuns }) {
  const offered = Object.entries(slots).filter(([fidelity]) => alive && accepting && !outOfService.includes(fidelity));
  const total = offered.reduce((sum, [, size]) => sum + size, 0);
  return Math.min(total, maxRuns ?? total);
}
