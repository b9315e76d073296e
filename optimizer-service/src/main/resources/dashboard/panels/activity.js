import { h } from "../ui/dom.js";
import { moment, NONE } from "../ui/format.js";
import { pagedTable } from "../ui/table.js";
import { empty, facts, notice, panel } from "../ui/widgets.js";
import { evaluationLink, outputList } from "./design.js";

const DEEDS = new Map(
  Object.entries({
    submit: "Submitted",
    amend: "Amended",
    pause: "Paused",
    resume: "Resumed",
    cancel: "Cancelled",
    delete: "Deleted",
    observe: "Added",
    import: "Imported",
    result: "Result posted",
    retry: "Retried",
    exclude: "Excluded",
    include: "Included",
    correct: "Corrected",
  }),
);

/** @param {Activity} entry */
const deed = ({ action }) => h("strong", null, DEEDS.get(action) ?? action);

/** @param {Activity} entry */
const details = (entry) => entry.details.map((line) => h("div", null, line));

/** Who changed what, and when. @param {() => void} redraw */
export function activityPanel(redraw) {
  const pages = pagedTable(redraw, 50, "When");

  return (/** @type {Study} */ study, /** @type {Activity[] | undefined} */ entries) => {
    const rows = (entries ?? []).map((entry, order) => ({ ...entry, order }));
    /** @type {import("../ui/table.js").Column<(typeof rows)[number]>[]} */
    const columns = [
      {
        title: "When",
        order: ({ order }) => order,
        cell: ({ time, revision }) => [moment(time), h("small", null, `revision ${revision}`)],
      },
      { title: "Who", order: ({ who }) => who, cell: ({ who }) => h("span.clipped.short", { title: who }, who) },
      {
        title: "What",
        kind: "wide",
        order: ({ action }) => action,
        cell: (entry) => [
          deed(entry),
          entry.evaluation != null && [" ", evaluationLink(study, entry.evaluation, `evaluation ${entry.evaluation}`)],
          details(entry),
        ],
      },
    ];
    return panel(
      { title: "Activity" },
      facts(standing(study)),
      rows.length
        ? h(
            "div.stacked",
            null,
            pages.view("Activity", columns, rows, ({ order }) => order),
          )
        : empty(entries ? "No changes yet" : "Loading…", "Each change that a person makes appears here."),
    );
  };
}

/** @param {Study} study @returns {[string, Content][]} */
export const standing = ({ summary, definition }) => [
  ["Owner", summary.owner ?? NONE],
  ["Priority", definition.priority ?? 0],
  ["Revision", summary.revision],
];

/** What people have done to one evaluation, with each result that was replaced. @param {Study} study @param {Activity[]} entries its own */
export function changesPanel(study, entries) {
  if (!entries.length) return null;
  const items = entries.map((entry) =>
    h(
      "div.change",
      null,
      h("p", null, deed(entry), ` by ${entry.who}, ${moment(entry.time)}`),
      entry.before
        ? [
            h("h3", null, "Earlier result"),
            entry.before.failure && notice("warning", `${entry.before.state}: ${entry.before.failure}`),
            outputList(study, entry.before.outputs),
          ]
        : details(entry),
    ),
  );
  return panel({ title: "Changes" }, items.reverse());
}
