import { h } from "./dom.js";
import { count } from "./format.js";
import { stepButton } from "./widgets.js";

/**
 * @template T
 * @typedef {object} Column
 * @property {string} title
 * @property {string} [hint] the title in full
 * @property {(row: T) => Content} cell
 * @property {"number" | "text" | "wide"} [kind] numbers go right, and long text wraps
 * @property {(row: T) => number | string | null | undefined} [order] makes the column sortable
 */

/**
 * @template T
 * @param {string} label @param {Column<T>[]} columns @param {T[]} rows
 * @param {{key?: (row: T) => string | number, head?: (column: Column<T>, index: number) => Content}} [options]
 */
export function table(label, columns, rows, { key, head } = {}) {
  const heads = columns.map(
    (column, i) => head?.(column, i) ?? h(cell("th", column), { scope: "col", title: column.hint }, column.title),
  );
  const body = rows.map((row, i) =>
    h(
      "tr",
      { "data-key": key?.(row) ?? i },
      columns.map((column) => h(cell("td", column), null, column.cell(row))),
    ),
  );
  return h(
    "div.scroll",
    { role: "group", "aria-label": label, tabindex: 0, "data-key": label },
    h("table", { "aria-label": label }, h("thead", null, h("tr", null, heads)), h("tbody", null, body)),
  );
}

/** @param {string} tag @param {{kind?: string}} column */
const cell = (tag, { kind }) => (kind ? `${tag}.${kind}` : tag);

/**
 * A table that sorts, and shows a page at a time.
 * @param {() => void} redraw @param {number} size rows in a page
 * @param {string} [sortedBy] the title of the column that sorts it at first, descending. With none, rows keep their order
 */
export function pagedTable(redraw, size, sortedBy) {
  let [page, direction] = [0, -1];
  /** @param {number} to */
  const turn = (to) => {
    page = to;
    redraw();
  };

  /** @template T @param {Column<T>} column */
  function head(column) {
    if (!column.order) return null;
    const sorted = column.title === sortedBy;
    const onclick = () => {
      direction = column.title === sortedBy ? -direction : 1;
      sortedBy = column.title;
      turn(0);
    };
    return h(
      cell("th", column),
      { scope: "col", title: column.hint, "aria-sort": sorted && (direction > 0 ? "ascending" : "descending") },
      h("button", { type: "button", onclick }, column.title),
    );
  }

  /** @template T @param {string} label @param {Column<T>[]} columns @param {T[]} rows @param {(row: T) => string | number} key */
  function view(label, columns, rows, key) {
    const order = columns.find((column) => column.title === sortedBy)?.order;
    const sorted = order ? [...rows].sort((a, b) => compare(order(a), order(b), direction)) : rows;
    const last = Math.max(0, Math.ceil(rows.length / size) - 1);
    page = Math.min(page, last);
    const shown = sorted.slice(page * size, (page + 1) * size);
    return [
      table(label, columns, shown, { key, head }),
      last > 0 &&
        h(
          "div.pager",
          null,
          h("span", null, `${count(page * size + 1)} to ${count(page * size + shown.length)} of ${count(rows.length)}`),
          stepButton("Previous", page > 0, () => turn(page - 1)),
          stepButton("Next", page < last, () => turn(page + 1)),
        ),
    ];
  }

  return { view, rewind: () => turn(0) };
}

/** Blanks go last in both directions. @template {number | string | null | undefined} V @param {V} a @param {V} b @param {number} direction */
function compare(a, b, direction) {
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  return direction * (Number(a > b) - Number(a < b));
}
