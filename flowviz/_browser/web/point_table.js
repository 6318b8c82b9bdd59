// The table of the selected points, or of all. A click on a heading sorts it, and one on a row opens that point.

import { written } from "./amounts.js";
import { element } from "./dom.js";
import { table } from "./text.js";

const MOST_ROWS = 100;
const LABEL_ORDER = new Intl.Collator("en", { numeric: true });

export const holdsText = ({ values }) => Array.isArray(values);

export function cellText(column, row) {
  const value = column.values[row];
  if (holdsText(column)) return value;
  if (Number.isNaN(value)) return "–";
  if (column.exact) return written(value);
  const notation = value >= 1e15 || (value > 0 && value < 1e-4) ? "scientific" : "standard";
  const digits = value >= 100 && value < 1e15 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", { notation, ...digits });
}

export class PointTable {
  constructor(onOpen) {
    this.onOpen = onOpen;
    this.root = element("div", "fv-point-table");
  }

  show(points, selected, opened) {
    const { noun } = points;
    const columns = points.columns.filter((column) => column.listed);
    const all = selected.length ? [...selected] : [...columns[0].values.keys()];
    const chosen = columns.find((column) => column.title === this.order?.title);
    const sorter = chosen ?? columns.find((column) => !holdsText(column));
    const sign = chosen ? this.order.sign : -1;
    const rows = all.sort(comparison(sorter, sign)).slice(0, MOST_ROWS);
    const onHeading = (index) => {
      const column = columns[index];
      this.order = { title: column.title, sign: column === sorter ? -sign : holdsText(column) ? 1 : -1 };
      this.show(points, selected, opened);
      this.root.querySelectorAll("th button")[index].focus({ preventScroll: true });
    };
    const which = `${all.length.toLocaleString("en")} ${selected.length ? "selected " : ""}${noun}`;
    const limit = all.length > MOST_ROWS ? `, the first ${MOST_ROWS} in this order` : "";
    const content = {
      title: `${which}${all.length === 1 ? "" : "s"}${limit}`,
      header: columns.map((column) => column.title),
      rows: rows.map((row) => columns.map((column) => cellText(column, row))),
      steps: rows,
      text_columns: columns.filter(holdsText).length,
    };
    const sorting = { column: columns.indexOf(sorter), sign, onHeading };
    const { scrollTop = 0, scrollLeft = 0 } = this.root.querySelector(".fv-scroller") ?? {};
    this.root.replaceChildren(table(content, this.onOpen, sorting));
    Object.assign(this.root.querySelector(".fv-scroller"), { scrollTop, scrollLeft });
    this.root.querySelector(`tr[data-step="${opened}"]`)?.classList.add("fv-lit");
  }
}

// Unknown values come last in either direction.
function comparison(column, sign) {
  const { values } = column;
  if (holdsText(column)) return (a, b) => sign * LABEL_ORDER.compare(values[a], values[b]);
  return (a, b) => Number.isNaN(values[a]) - Number.isNaN(values[b]) || sign * (values[a] - values[b]) || 0;
}
