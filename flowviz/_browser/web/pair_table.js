// The table of the selected points, or of all. A click on a heading sorts it, and one on a row opens that pair.

import { button, element } from "./dom.js";

const MOST_ROWS = 100;
const LABEL_ORDER = new Intl.Collator("en", { numeric: true });

export function cellText({ texts, numbers }, row) {
  if (texts) return texts[row];
  const value = numbers[row];
  if (Number.isNaN(value)) return "–";
  const notation = value >= 1e15 || (value > 0 && value < 1e-4) ? "scientific" : "standard";
  const digits = value >= 100 && value < 1e15 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", { notation, ...digits });
}

export class PairTable {
  constructor(onOpen) {
    this.onOpen = onOpen;
    this.order = { title: "edges visited", sign: -1 };
    this.heading = element("div", "fv-heading");
    this.table = element("table");
    this.root = element("div", "fv-table", this.heading, element("div", "fv-scroller", this.table));
  }

  show(cloud, selected, opened) {
    const { columns, noun, classes } = cloud;
    const rows = selected.length ? [...selected] : [...classes.keys()];
    const sorter = columns.find((column) => column.title === this.order.title);
    if (sorter) rows.sort(comparison(sorter, this.order.sign));

    const cell = (tag, column, content) => element(tag, column.texts ? "" : "fv-number", content);
    const head = columns.map((column) => {
      const arrow = column !== sorter ? "" : this.order.sign > 0 ? "\u00a0▲" : "\u00a0▼";
      const sort = () => {
        this.order = { title: column.title, sign: column === sorter ? -this.order.sign : column.texts ? 1 : -1 };
        this.show(cloud, selected, opened);
      };
      return cell("th", column, button(column.title + arrow, `Sort by ${column.title}`, sort));
    });
    const body = rows.slice(0, MOST_ROWS).map((row) => {
      const cells = columns.map((column) => cell("td", column, cellText(column, row)));
      const line = Object.assign(element("tr", row === opened ? "fv-lit" : "", ...cells), { tabIndex: 0 });
      line.addEventListener("click", () => this.onOpen(row));
      line.addEventListener("keydown", (event) => event.key === "Enter" && this.onOpen(row));
      return line;
    });
    this.table.replaceChildren(element("thead", "", element("tr", "", ...head)), element("tbody", "", ...body));
    const which = `${rows.length.toLocaleString("en")} ${selected.length ? "selected " : ""}${noun}`;
    const limit = rows.length > MOST_ROWS ? `, the first ${MOST_ROWS} in this order` : "";
    this.heading.textContent = `${which}${rows.length === 1 ? "" : "s"}${limit}`;
  }
}

// Unknown values come last in either direction.
function comparison({ texts, numbers }, sign) {
  if (texts) return (a, b) => sign * LABEL_ORDER.compare(texts[a], texts[b]);
  return (a, b) => Number.isNaN(numbers[a]) - Number.isNaN(numbers[b]) || sign * (numbers[a] - numbers[b]) || 0;
}
