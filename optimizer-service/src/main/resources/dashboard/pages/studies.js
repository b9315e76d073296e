import { sparkline } from "../charts/sparkline.js";
import { list } from "../server/api.js";
import { cached } from "../server/cached.js";
import { follow } from "../server/stream.js";
import { againstBaseline } from "../study/baseline.js";
import { budget } from "../study/budget.js";
import { objectiveNames, seeksFront } from "../study/objectives.js";
import { bestValue } from "../study/problem.js";
import { ended } from "../study/runs.js";
import { h, update } from "../ui/dom.js";
import { count, counted, moment, NONE, number } from "../ui/format.js";
import { pagedTable } from "../ui/table.js";
import { badge, empty, meter, panel, search, select } from "../ui/widgets.js";
import { hypervolumeRises } from "./front.js";

const STATES = ["running", "paused", "completed", "failed", "cancelled"];

/** Every study, with where it stands. @param {Visit} visit */
export function studiesPage(visit) {
  /** @type {Map<string, Summary>} */
  let studies = new Map();
  /** @type {Map<string, (subject: string, version: unknown) => Fetched<{cost: number, best?: number | null}[]>>} */
  const curves = new Map();
  const pages = pagedTable(draw, 25);
  const filter = { state: "", text: "" };
  const set = (/** @type {keyof typeof filter} */ key) => (/** @type {string} */ value) => {
    filter[key] = value;
    pages.rewind();
  };

  /** With several objectives, the best so far is the hypervolume. @param {string} id @param {boolean} front */
  const steps = async (id, front) =>
    front
      ? (await hypervolumeRises(id, visit)).map(({ cost, value }) => ({ cost, best: value }))
      : list(`/studies/${id}/convergence?improvements=true`, visit.signal);

  /** @param {Summary} study */
  function curve(study) {
    const { id, best, cost, revision } = study;
    if (!best) return null;
    if (!curves.has(id))
      curves.set(
        id,
        cached((subject) => steps(id, subject === "front"), 5000, visit, draw),
      );
    const version = `${revision} ${best.evaluation} ${bestValue(study)} ${study.hypervolume}`;
    return sparkline(curves.get(id)?.(seeksFront(study) ? "front" : "best", version).value ?? [], cost);
  }

  /** @type {import("../ui/table.js").Column<Summary>[]} */
  const columns = [
    { title: "Study", kind: "text", order: ({ name }) => name.toLowerCase(), cell: nameCell },
    { title: "Best", kind: "number", cell: bestCell },
    { title: "State", order: ({ state }) => STATES.indexOf(state), cell: ({ state }) => badge(state) },
    { title: "Budget used", order: (study) => budget(study)?.share, cell: budgetCell },
    { title: "Convergence", cell: curve },
    {
      title: "Runs",
      cell: ({ evaluations }) =>
        Object.entries(evaluations)
          .map(([name, runs]) => `${count(runs)} ${name}`)
          .join(" · "),
    },
    {
      title: "Owner",
      order: ({ owner }) => owner,
      cell: ({ owner }) => h("span.clipped.short", { title: owner }, owner ?? NONE),
    },
    { title: "Pool", order: ({ pool }) => pool, cell: ({ pool }) => h("span.clipped.short", { title: pool }, pool) },
    { title: "Submitted", order: ({ submitted }) => Date.parse(submitted), cell: ({ submitted }) => moment(submitted) },
  ];

  function draw() {
    const all = [...studies.values()].sort(
      (a, b) => urgency(b) - urgency(a) || Date.parse(b.submitted) - Date.parse(a.submitted),
    );
    const text = filter.text.trim().toLowerCase();
    const rows = all.filter(
      ({ name, owner, pool, state }) =>
        (!filter.state || state === filter.state) && `${name}\n${owner ?? ""}\n${pool}`.toLowerCase().includes(text),
    );
    const tools = [
      select("State", [["", "all"], ...STATES.map((state) => [state, state])], filter.state, set("state")),
      search("Name, owner or pool", filter.text, set("text")),
    ];
    const active = all.filter((study) => !ended(study)).length;
    update(
      visit.root,
      h(
        "div.page-head",
        null,
        h(
          "div",
          null,
          h("h1", null, "Studies"),
          all.length > 0 && h("p.about", null, `${count(active)} under way · ${count(all.length - active)} ended`),
        ),
        visit.mayWrite && h("a.button.primary", { href: "#/submit" }, "New study"),
      ),
      all.length
        ? panel(
            { title: "All studies", tools },
            rows.length
              ? pages.view("Studies", columns, rows, ({ id }) => id)
              : empty("None match", `The filters hide ${counted(all.length, "row")}.`),
          )
        : h(
            "div.panel",
            null,
            empty(
              "No studies yet",
              "A study appears here once it is submitted, from this page or by ",
              h("code", null, "winnow submit study.yaml"),
              ".",
            ),
          ),
    );
  }

  document.title = "Studies · Winnow";
  follow("/events", visit, {
    async load() {
      studies = new Map((await list("/studies", visit.signal)).map((study) => [study.id, study]));
    },
    events: {
      studies: (changed) => changed.forEach((study) => studies.set(study.id, study)),
      deleted: (ids) => ids.forEach((id) => studies.delete(id)),
    },
    changed: draw,
  });
}

/** Running studies come first, and then paused ones. @param {Summary} study */
const urgency = (study) => Number(study.state === "running") + Number(!ended(study));

/** @param {Summary} study */
function nameCell({ id, name, waiting }) {
  return [
    h("a.name", { href: `#/studies/${id}` }, name),
    waiting.length > 0 && h("small", null, `Waiting: ${waiting[0]}`),
  ];
}

/** @param {Summary} study */
function bestCell(study) {
  const { front, nearest, objective } = study;
  const names = objectiveNames(study).join(", ");
  const words = !seeksFront(study) && againstBaseline({ summary: study }, objective.name, bestValue(study));
  return [
    h("strong", null, front?.length ? `front of ${count(front.length)}` : number(bestValue(study), 6)),
    h("small.clipped.short", { title: names }, nearest ? "none feasible" : names),
    words && h("small", null, words),
  ];
}

/** @param {Summary} study */
function budgetCell(study) {
  const limit = budget(study);
  return limit ? [meter(limit.share, "Budget used"), h("small", null, limit.text)] : NONE;
}
