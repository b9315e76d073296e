import { pending } from "../study/runs.js";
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
  /** The latest revision that a summary has told of. */
  let newest = 0;
  /** Loads may overlap, and one that is overtaken must not put older data back. */
  let [begun, shown] = [0, 0];
  const revision = () => study?.summary.revision ?? 0;
  const outdated = () => newest > revision();

  /** Whether a result among these has been excluded, included or corrected. @param {Evaluation[]} runs */
  function rewritten(runs) {
    const known = new Map(study.evaluations.map((run) => [run.evaluation, run]));
    const gist = (/** @type {Evaluation} */ run) =>
      JSON.stringify([run.state, run.outputs, run.failure, !run.excluded]);
    return runs.some((run) => {
      const old = known.get(run.evaluation);
      return old && !pending(old) && !pending(run) && gist(old) !== gist(run);
    });
  }

  /** @type {StudyHandlers} */
  const events = {
    summary(summary) {
      newest = Math.max(newest, summary.revision ?? 0);
      if (summary.revision === revision()) study = { ...study, summary };
    },
    evaluations(sent) {
      // One that was on its way during an amendment may lack a new variable.
      const changed = sent.filter((run) => study.definition.variables.every(({ name }) => name in run.variables));
      const byNumber = new Map(study.evaluations.map((run) => [run.evaluation, run]));
      // A new stream repeats recent changes, which need not redraw the charts.
      if (changed.every((run) => JSON.stringify(run) === JSON.stringify(byNumber.get(run.evaluation)))) return;
      for (const run of changed) byNumber.set(run.evaluation, run);
      const evaluations = [...byNumber.values()].sort((a, b) => a.evaluation - b.evaluation);
      study = { ...study, evaluations, edition: study.edition + Number(rewritten(changed)) };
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
    // If this fails the change still stands, and the stream will tell of it.
    if (outdated()) await load().catch(() => {});
    show(study);
  }

  async function load() {
    const mine = ++begun;
    // The summary comes first, so that the evaluations are at least as new as its revision.
    const summary = await get(path, visit.signal);
    const [definition, evaluations] = await Promise.all([
      get(`${path}/definition?revision=${summary.revision}`, visit.signal),
      list(`${path}/evaluations`, visit.signal),
    ]);
    if (mine < shown) return;
    shown = mine;
    const edition = study ? study.edition + Number(summary.revision > revision() || rewritten(evaluations)) : 0;
    study = { summary, definition, evaluations, edition, change, link: (number) => `#${path}/evaluations/${number}` };
  }

  follow(`${path}/events`, visit, { load, events, outdated, changed: () => show(study) });
}
