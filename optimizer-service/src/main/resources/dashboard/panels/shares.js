import { ended } from "../study/runs.js";
import { h } from "../ui/dom.js";
import { count, duration, NONE } from "../ui/format.js";
import { table } from "../ui/table.js";
import { measured, panel } from "../ui/widgets.js";

/** @typedef {{running: number, seconds: number}} Use */

/**
 * Who has the slots now, and who had them during the period. A study under way is listed even if it had none.
 * @param {Summary[]} summaries @param {import("../study/slots.js").Lane[]} lanes
 */
export function sharesPanels(summaries, lanes) {
  const known = new Map(summaries.map((summary) => [summary.id, summary]));
  /** @param {string} id @param {string} name */
  const blank = (id, name) => ({ id, name, owner: known.get(id)?.owner ?? NONE, running: 0, seconds: 0 });
  const studies = new Map(summaries.filter((each) => !ended(each)).map(({ id, name }) => [id, blank(id, name)]));
  for (const { run, from, to } of lanes.flatMap((lane) => lane.spans)) {
    const use = studies.get(run.study) ?? blank(run.study, run.studyName);
    use.running += Number(!run.ended);
    use.seconds += (to - from) / 1000;
    studies.set(run.study, use);
  }
  if (!studies.size) return null;

  /** @type {Map<string, Use & {owner: string, studies: number}>} */
  const owners = new Map();
  let total = 0;
  for (const { owner, running, seconds } of studies.values()) {
    const sum = owners.get(owner) ?? { owner, studies: 0, running: 0, seconds: 0 };
    owners.set(owner, {
      owner,
      studies: sum.studies + 1,
      running: sum.running + running,
      seconds: sum.seconds + seconds,
    });
    total += seconds;
  }
  /** @type {import("../ui/table.js").Column<Use>[]} */
  const used = [
    { title: "Running", kind: "number", cell: ({ running }) => count(running) },
    { title: "Share", cell: ({ seconds }) => (total ? measured(seconds / total, "Share of the slot time") : NONE) },
    { title: "Slot time", kind: "number", cell: ({ seconds }) => (seconds ? duration(seconds) : NONE) },
  ];
  const busiest = (/** @type {Use} */ a, /** @type {Use} */ b) => b.running - a.running || b.seconds - a.seconds;
  /** @param {{id: string, name: string, owner: string}} study */
  const nameCell = ({ id, name, owner }) => [
    h("a", { href: `#/studies/${id}` }, name),
    h("small", null, [owner, known.get(id)?.waiting[0]].filter((part) => part && part !== NONE).join(" · ")),
  ];
  return [
    panel(
      { title: "By study", span: 6, note: "Each share is of the slot time that runs took in this period." },
      h(
        "div.capped",
        null,
        table(
          "By study",
          [{ title: "Study", kind: "text", cell: nameCell }, ...used],
          [...studies.values()].sort(busiest),
          { key: ({ id }) => id },
        ),
      ),
    ),
    panel(
      { title: "By owner", span: 6 },
      h(
        "div.capped",
        null,
        table(
          "By owner",
          [
            { title: "Owner", kind: "text", cell: ({ owner }) => owner },
            ...used,
            { title: "Studies", kind: "number", cell: (owner) => count(owner.studies) },
          ],
          [...owners.values()].sort(busiest),
          { key: ({ owner }) => owner },
        ),
      ),
    ),
  ];
}
