// The parts of a board that are text: legend and tables.

import { element } from "./dom.js";

export function legend(keys) {
  return keys.map(({ text, colour, shape }) => legendKey(text, `var(--fv-${colour})`, shape));
}

export function legendKey(text, colour, shape) {
  const swatch = element("span", `fv-swatch fv-${shape}`);
  swatch.style.setProperty("--swatch", colour);
  return element("span", "fv-key", swatch, text);
}

export function table({ title, header, rows, steps, text_columns: textColumns }, onStep) {
  const cells = (tag, texts) => texts.map((text, i) => element(tag, i < textColumns ? "" : "fv-number", text));
  const body = rows.map((texts, i) => {
    const row = element("tr", "", ...cells("td", texts));
    if (steps[i] != null) {
      row.dataset.step = steps[i];
      row.addEventListener("click", () => onStep(steps[i]));
    }
    return row;
  });
  const head = element("thead", "", element("tr", "", ...cells("th", header)));
  const scroller = element("div", "fv-scroller", element("table", "", head, element("tbody", "", ...body)));
  return element("div", "fv-table", element("div", "fv-heading", title), scroller);
}
