// The pair explorer's plots and table, linked to each other and to their widget in the kernel.

import { button, element, followTheme } from "./dom.js";
import { Histogram } from "./pair_histogram.js";
import { Scatter } from "./pair_scatter.js";
import { cellText, PairTable } from "./pair_table.js";
import { legendKey } from "./text.js";

const HINT =
  "Drag across the plot or a histogram to select, and click a point or a row to open it in the explorer below. " +
  "The histograms count all points in grey, and the selected ones in front.";

class PairPanel {
  constructor(host, model) {
    this.model = model;
    const onSelect = (rows) => {
      model.set("selected", rows);
      model.save_changes();
    };
    const onOpen = (row) => model.send({ open: row });
    const { scatter, histogram } = model.get("documents");
    this.scatter = new Scatter(scatter, { onSelect, onOpen, describe: (row) => this.describe(row) });
    this.histograms = [0, 1].map(() => new Histogram(histogram, onSelect));
    this.table = new PairTable(onOpen);
    this.legend = element("div", "fv-legend");
    this.about = element("div", "fv-about");
    this.tools = {
      box: button("Box", "Select with a box", () => this.useTool("box")),
      lasso: button("Lasso", "Select with a lasso", () => this.useTool("lasso")),
    };
    const clear = button("Clear", "Clear the selection", () => onSelect([]));
    const tools = element("div", "fv-tools", "Select", ...Object.values(this.tools), clear);
    const side = element("div", "fv-histograms", ...this.histograms.map((each) => each.host));
    this.root = element(
      "div",
      "fv-board fv-pair-plots",
      element("div", "fv-pair-top", this.legend, tools),
      element("div", "fv-pair-charts", this.scatter.host, side),
      this.about,
      this.table.root,
    );
    host.append(this.root);
    this.useTool("box");
    this.stopFollowing = followTheme(this.root, (palette, shade) => {
      Object.assign(this, { palette, shade });
      this.draw();
    });
  }

  load() {
    const cloud = this.model.get("cloud");
    this.cloud = cloud.classes ? withNumbers(cloud) : null;
    this.root.classList.toggle("fv-waiting", !this.cloud);
    this.draw();
  }

  draw() {
    const { cloud, shade } = this;
    if (!cloud) return;
    this.scatter.show(cloud, this.palette, shade);
    this.histograms.forEach((each, i) => each.show(cloud.histograms[i], cloud.noun, this.palette));
    const keys = cloud.legend.map(({ text, colours, shape }) => legendKey(text, colours[shade], shape));
    if (cloud.sources.length) keys.push(legendKey("source", this.palette.intersection, "star"));
    this.legend.replaceChildren(element("span", "fv-heading", cloud.legend_title), ...keys);
    this.about.textContent = `${cloud.about} ${HINT}`;
    this.root.dataset.points = cloud.classes.length;
    this.mark();
  }

  mark() {
    if (!this.cloud) return;
    const selected = this.model.get("selected").filter((row) => row < this.cloud.classes.length);
    const opened = this.model.get("opened");
    for (const chart of [this.scatter, ...this.histograms]) chart.mark(selected, opened);
    this.table.show(this.cloud, selected, opened);
  }

  useTool(name) {
    this.scatter.useTool(name);
    for (const [tool, node] of Object.entries(this.tools)) node.setAttribute("aria-pressed", tool === name);
  }

  describe(row) {
    const isTerminal = ({ title }) => title === "source" || title === "sink";
    const name = this.cloud.columns.filter(isTerminal).map((column) => cellText(column, row));
    const others = this.cloud.columns.filter((column) => !isTerminal(column));
    return [name.join(" → "), ...others.map((column) => `${column.title}: ${cellText(column, row)}`)].join("\n");
  }

  remove() {
    this.stopFollowing();
    for (const chart of [this.scatter, ...this.histograms]) chart.remove();
    this.root.remove();
  }
}

// Copies a value, turning each binary buffer in it into an array of numbers.
function withNumbers(value) {
  if (value instanceof DataView) {
    return new Float64Array(value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength));
  }
  if (Array.isArray(value)) return value.map(withNumbers);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withNumbers(each)]));
}

function render({ model, el }) {
  const panel = new PairPanel(el, model);
  model.on("change:cloud", () => panel.load());
  model.on("change:selected", () => panel.mark());
  model.on("change:opened", () => panel.mark());
  panel.load();
  return () => panel.remove();
}

export default { render };
