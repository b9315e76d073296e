import { API, get, list, request } from "./api.js";
import { follow } from "./stream.js";

/**
 * Calls `show` with the study, now and whenever it changes.
 * @param {string} id @param {Visit} visit @param {(study: LiveStudy) => void} show
 */
export function followStudy(id, visit, show) {
  const path = `/studies/${id}`;
  /** @type {LiveStudy} */
  let study;

  /** @type {StudyHandlers} */
  const events = {
    summary: (summary) => (study = { ...study, summary }),
    evaluations(changed) {
      const byNumber = new Map(study.evaluations.map((run) => [run.evaluation, run]));
      // A new stream repeats recent changes, which need not redraw the charts.
      if (changed.every((run) => JSON.stringify(run) === JSON.stringify(byNumber.get(run.evaluation)))) return;
      for (const run of changed) byNumber.set(run.evaluation, run);
      study = { ...study, evaluations: [...byNumber.values()].sort((a, b) => a.evaluation - b.evaluation) };
    },
  };

  /** A busy coordinator's stream runs seconds behind, so the answer is shown at once. @type {LiveStudy["change"]} */
  async function change(method, route, body) {
    const answer = await request(method, API + path + route, { body });
    if ("evaluation" in answer) {
      events.evaluations([answer]);
      events.summary(await get(path, visit.signal).catch(() => study.summary));
    } else {
      events.summary(answer);
    }
    show(study);
  }

  async function load() {
    const [summary, definition, evaluations] = await Promise.all([
      get(path, visit.signal),
      get(`${path}/definition`, visit.signal),
      list(`${path}/evaluations`, visit.signal),
    ]);
    study = { summary, definition, evaluations, change, link: (number) => `#${path}/evaluations/${number}` };
  }

  follow(`${path}/events`, visit, { load, events, changed: () => show(study) });
}
