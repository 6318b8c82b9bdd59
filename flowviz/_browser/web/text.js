// The parts of a board that are text: legend and tables.

import { button, element } from "./dom.js";

// Each entry has a text, and a swatch for each of its keys.
export function legend(title, items) {
  const swatch = ({ colour, shape }) => {
    const node = element("span", `fv-swatch fv-${shape}`);
    node.style.setProperty("--swatch", `var(--fv-${colour})`);
    return node;
  };
  const entries = items.map(({ text, keys }) => element("span", "fv-key", ...keys.map(swatch), text));
  return title ? [element("span", "fv-heading", title), ...entries] : entries;
}

// A row that has a step passes it to `onStep` when chosen. With `sorting`, the headings are buttons.
export function table({ title, header, rows, steps, text_columns: textColumns }, onStep, sorting) {
  const cell = (tag, item, i) =>
    i < textColumns
      ? Object.assign(element(tag, "", item), { title: tag === "td" ? item : "" })
      : element(tag, "fv-number", item);
  const cells = (tag, items) => items.map((item, i) => cell(tag, item, i));
  const body = rows.map((texts, i) => {
    const row = element("tr", "", ...cells("td", texts));
    if (Number.isInteger(steps[i])) {
      row.tabIndex = 0;
      row.dataset.step = steps[i];
      row.addEventListener("click", () => onStep(steps[i]));
      row.addEventListener("keydown", (event) => event.key === "Enter" && onStep(steps[i]));
    }
    return row;
  });
  const headings = header.map((text, i) => {
    if (!sorting) return text;
    const arrow = i !== sorting.column ? "" : sorting.sign > 0 ? "\u00a0▲" : "\u00a0▼";
    return button(text + arrow, `Sort by ${text}`, () => sorting.onHeading(i));
  });
  const head = element("thead", "", element("tr", "", ...cells("th", headings)));
  const scroller = element("div", "fv-scroller", element("table", "", head, element("tbody", "", ...body)));
  scroller.tabIndex = 0;
  return element("div", "fv-table", element("div", "fv-heading", title), scroller);
}
