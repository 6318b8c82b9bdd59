// A histogram of one measure, with the selected points in front. Dragging across bars selects their points.

import { Chart } from "./chart.js";

export class Histogram extends Chart {
  constructor({ onSelect, onError }) {
    super("histogram", onError);
    const selection = this.model("all").data_source.selected;
    selection.properties.indices.change.connect(() => {
      const bins = new Set(selection.indices);
      if (!bins.size) return;
      onSelect([...this.binOf.keys()].filter((row) => bins.has(this.binOf[row])));
      this.change("selection", () => selection.clear()); // or the same drag would do nothing the second time
    });
  }

  show(scale, noun, palette) {
    Object.assign(this, { edges: scale.bins, palette });
    this.binOf = Array.from(scale.places, (place) => this.edges.findLastIndex((edge) => edge <= place));
    const tallest = Math.max(1, ...this.count("all", this.binOf, palette.edge));
    const power = 10 ** Math.floor(Math.log10(tallest));
    const top = Math.floor(tallest / power) * power;
    const ticks = [0, top].map((tick) => [tick, tick >= 1000 ? `${tick / 1000}k` : `${tick}`]);
    const sparse = scale.ticks.filter((_, i) => scale.ticks.length <= 5 || i % 2 === 0);
    this.setAxis("x", { ...scale, ticks: sparse }, palette);
    this.setAxis("y", { title: `${noun}s`, limits: [0, tallest * 1.05], ticks }, palette);
  }

  mark(selected) {
    const bins = selected.map((row) => this.binOf[row]);
    this.count("chosen", bins, this.palette.ink);
  }

  count(name, bins, colour) {
    const top = this.edges.slice(1).map(() => 0);
    for (const bin of bins) if (bin in top) top[bin]++;
    const looks = { colour: top.map(() => colour), outline: top.map(() => this.palette.paper) };
    this.fill(name, { left: this.edges.slice(0, -1), right: this.edges.slice(1), top, ...looks });
    return top;
  }
}
