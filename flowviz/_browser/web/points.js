// A board's points: a scatter plot, two histograms and a table, linked by one selection.

import { button, element } from "./dom.js";
import { Histogram } from "./histogram.js";
import { cellText, holdsText, PointTable } from "./point_table.js";
import { Scatter } from "./scatter.js";

export class PointsPanel {
  constructor(handlers) {
    this.scatter = new Scatter(handlers, (row) => this.describe(row));
    this.histograms = [new Histogram(handlers), new Histogram(handlers)];
    this.table = new PointTable(handlers.onOpen);
    this.toolButtons = {
      box: button("Box", "Select with a box", () => this.useTool("box")),
      lasso: button("Lasso", "Select with a lasso", () => this.useTool("lasso")),
    };
    const clear = button("Clear", "Clear the selection", () => handlers.onSelect([]));
    this.tools = element("div", "fv-tools", "Select", ...Object.values(this.toolButtons), clear);
    const histograms = element("div", "fv-histograms", ...this.histograms.map((each) => each.host));
    this.side = element("div", "fv-points", histograms, this.table.root);
    this.useTool("box");
  }

  show(points, palette) {
    this.points = points;
    if (points.scatter) this.scatter.showPoints(points.scatter, palette);
    for (const tool of Object.values(this.toolButtons)) tool.hidden = !points.scatter;
    for (const [i, each] of this.histograms.entries()) each.showBins(points.histograms[i], points.noun, palette);
    this.side.dataset.points = points.columns[0].values.length;
  }

  // Returns the nodes of the selected points, if they stand for nodes.
  mark(wanted, openedRow) {
    const { scatter, columns, nodes } = this.points;
    const size = columns[0].values.length;
    const selected = wanted.filter((row) => row < size);
    const opened = openedRow < size ? openedRow : -1;
    for (const chart of [...this.histograms, ...(scatter ? [this.scatter] : [])]) chart.mark(selected, opened);
    this.table.show(this.points, selected, opened);
    return nodes && selected.length ? selected.map((row) => nodes[row]) : null;
  }

  useTool(name) {
    this.scatter.useTool(name);
    for (const [tool, node] of Object.entries(this.toolButtons)) node.setAttribute("aria-pressed", tool === name);
  }

  describe(row) {
    const names = this.points.columns.filter(holdsText).slice(0, 2);
    const others = this.points.columns.filter((column) => !names.includes(column));
    const facts = others.map((column) => `${column.title}: ${cellText(column, row)}`);
    return [names.map((column) => cellText(column, row)).join(" → "), ...facts].join("\n");
  }

  get plots() {
    return [this.scatter, ...this.histograms];
  }
}
