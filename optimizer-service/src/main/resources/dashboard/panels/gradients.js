import { h } from "../ui/dom.js";
import { aligned, NONE } from "../ui/format.js";
import { table } from "../ui/table.js";
import { notice, panel } from "../ui/widgets.js";

/** A run's slopes, with a row for each variable and a column for each output. @param {Study} study @param {Evaluation} run */
export function gradientsPanel({ definition }, { gradients = {} }) {
  const outputs = Object.entries(gradients);
  /** @type {import("../ui/table.js").Column<Variable>[]} */
  const columns = outputs.map(([output, slopes]) => ({
    title: output,
    kind: "number",
    cell: ({ name }) =>
      Object.hasOwn(slopes, name) ? h("span", { title: slopes[name] }, aligned(slopes[name])) : NONE,
  }));
  return (
    outputs.length > 0 &&
    panel(
      { title: "Gradients", note: "The change of each output for one unit of the variable." },
      h(
        "div.capped.tall",
        null,
        table(
          "Gradients",
          [{ title: "Variable", cell: ({ name }) => h("span.wrapped", null, name) }, ...columns],
          definition.variables.filter(({ name }) => outputs.some(([, slopes]) => Object.hasOwn(slopes, name))),
        ),
      ),
    )
  );
}

/** @param {Evaluation} run */
export const lostGradients = ({ gradients = {}, lostGradients: causes = {} }) =>
  Object.entries(causes).map(([output, cause]) =>
    notice(
      "warning",
      `${Object.hasOwn(gradients, output) ? "Part of the" : "The"} gradient of ${output} was lost: ${cause}`,
    ),
  );
