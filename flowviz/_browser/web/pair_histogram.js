// A histogram of one measure, with the selected points in front. Dragging across bars selects their points.

import { Chart } from "./pair_chart.js";

export class Histogram extends Chart {
  constructor(json, onSelect) {
    super(json, "fv-histogram");
    const selection = this.model("all").data_source.selected;
    selection.properties.indices.change.connect(() => {
      const bins = new Set(selection.indices);
      if (!bins.size) return;
      onSelect([...this.binOf.keys()].filter((row) => bins.has(this.binOf[row])));
      setTimeout(() => selection.clear()); // or the same drag would do nothing the second time
    });
  }

  show(scale, noun, palette) {
    this.edges = scale.bins;
    this.binOf = Array.from(scale.places, (place) => this.edges.findLastIndex((edge) => edge <= place));
    const tallest = Math.max(1, ...this.count("all", this.binOf));
    const power = 10 ** Math.floor(Math.log10(tallest));
    const top = Math.floor(tallest / power) * power;
    const ticks = [0, top].map((tick) => [tick, tick >= 1000 ? `${tick / 1000}k` : `${tick}`]);
    const sparse = scale.ticks.filter((_, i) => scale.ticks.length <= 5 || i % 2 === 0);
    this.setAxis("x", { ...scale, ticks: sparse });
    this.setAxis("y", { title: `${noun}s`, limits: [0, tallest * 1.05], ticks });
    this.colourAxes(palette);
    for (const [name, role] of [["all", "next_forward"], ["chosen", "ink"]]) {
      this.model(name).glyph.setv({ fill_color: { value: palette[role] }, line_color: { value: palette.paper } });
    }
  }

  mark(selected) {
    this.count("chosen", selected.map((row) => this.binOf[row]));
  }

  count(name, bins) {
    const top = this.edges.slice(1).map(() => 0);
    for (const bin of bins) if (bin in top) top[bin]++;
    this.fill(name, { left: this.edges.slice(0, -1), right: this.edges.slice(1), top });
    return top;
  }
}
