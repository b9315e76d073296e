import { h } from "../ui/dom.js";
import { colour } from "../ui/theme.js";
import { chart } from "./chart.js";
import { css, shade, VIRIDIS } from "./ramps.js";

/**
 * Lines across parallel axes, which scroll sideways if they need more room.
 * @param {string} label @param {{key: string, name: string}[]} names of the axes @param {unknown[]} inputs
 * @param {() => {axes: {axisLabel: object}[], lines: object[]}} draw a later line lies on top
 */
export function parallelChart(label, names, inputs, draw) {
  const gap = Math.max(100, ...names.map(({ name }) => 7 * name.length));
  const option = () => {
    const { axes, lines } = draw();
    return {
      tooltip: { show: false },
      parallel: { left: Math.max(48, 3.5 * names[0].name.length), right: Math.max(64, gap / 2), top: 32, bottom: 12 },
      parallelAxis: axes.map((axis, dim) => ({
        ...axis,
        dim,
        name: names[dim].name,
        nameTextStyle: { color: colour("text"), fontSize: 12 },
        axisLine: { lineStyle: { color: colour("axis") } },
        axisLabel: {
          ...axis.axisLabel,
          color: colour("text"),
          backgroundColor: colour("surface"),
          padding: [1, 3],
          borderRadius: 3,
        },
      })),
      series: [{ type: "parallel", data: lines, progressive: 0, inactiveOpacity: 0.04, activeOpacity: 1 }],
    };
  };
  return h(
    "div.scroll",
    { role: "group", "aria-label": "Axes", tabindex: 0 },
    h(
      "div",
      // A merge would keep an axis that has gone, so other axes get another chart.
      { style: `min-width: ${names.length * gap}px`, "data-key": names.map(({ key }) => key).join() },
      chart(label, 250, { inputs, merge: true, option }),
    ),
  );
}

/** The strongest at 0. It leaves out the end of the ramp that is lost on the page. @param {number} share */
export function lineColour(share) {
  const dark = document.documentElement.dataset.theme === "dark";
  return css(shade(dark ? VIRIDIS.slice(1).reverse() : VIRIDIS.slice(0, 4), share));
}
