// A histogram of one measure, with the selected points in front. Dragging across bars selects their points.

import { FillingChart } from "./chart.js";

export class Histogram extends FillingChart {
  constructor(handlers) {
    super(handlers, "fv-histogram");
    this.useTool("range");
    const selection = this.model("boxes").data_source.selected;
    selection.properties.indices.change.connect(() => {
      const bins = new Set(selection.indices.map((bar) => bar % (this.edges.length - 1)));
      if (!bins.size) return;
      handlers.onSelect([...this.binOf.keys()].filter((row) => bins.has(this.binOf[row])));
      this.change("selection", () => selection.clear()); // or the same drag would do nothing the second time
    });
  }

  showBins({ axis, values, bins }, noun, palette) {
    this.edges = bins;
    this.binOf = Array.from(values, (value) => bins.findLastIndex((edge) => edge <= value));
    this.all = this.bars(this.binOf, "edge");
    const limits = [0, 1.05 * Math.max(1, ...this.all.map((bar) => bar.y1))];
    const y = { title: `${noun}s`, limits, kind: "linear", holds: "counts", names: [] };
    const chart = { name: "histogram", axes: { x: axis, y }, marks: { boxes: { size: 0, fields: {} } }, spots: [] };
    this.show(chart, null, 0, { palette, scale: 1, outlined: () => "paper" });
  }

  mark(selected) {
    const bins = selected.map((row) => this.binOf[row]);
    this.overlaid = { boxes: [...this.all, ...this.bars(bins, "ink")] };
    this.go(0);
  }

  bars(bins, colour) {
    const heights = Array.from(this.edges.slice(1), () => 0);
    for (const bin of bins) if (bin in heights) heights[bin]++;
    return heights.map((y1, i) => ({ x0: this.edges[i], x1: this.edges[i + 1], y0: 0, y1, colour, alpha: 1 }));
  }
}
