// The scatter plot: dragging selects points, hovering describes one, and a click opens it.

import { FillingChart } from "./chart.js";
import { SLACK } from "./panel.js";

export class Scatter extends FillingChart {
  constructor(handlers, describe) {
    super(handlers, "fv-scatter");
    Object.assign(this, { onOpen: handlers.onOpen, onSelect: handlers.onSelect, describe });
    this.selection = this.model("spots").data_source.selected;
    this.selection.properties.indices.change.connect(() => {
      if (!this.following) this.onSelect(this.selection.indices.filter((row) => row < this.points.xs.length));
    });
  }

  showPoints(chart, palette) {
    [this.points] = chart.spots;
    this.show(chart, null, 0, { palette, scale: 1 });
  }

  mark(selected, opened) {
    this.change("selection", () => {
      this.following = true;
      this.selection.indices = selected;
      this.following = false;
    });
    const { xs, ys, diameter } = this.points;
    const ring = { x: xs[opened], y: ys[opened], marker: "circle", size: diameter + 9 };
    const columns = Object.entries({ ...ring, colour: null, outline: this.look.palette.ink });
    this.fill("opened", Object.fromEntries(columns.map(([name, value]) => [name, opened < 0 ? [] : [value]])));
  }

  pixelOfRow(row) {
    return this.pixelOf({ x: this.points.xs[row], y: this.points.ys[row] });
  }

  targetAt(x, y) {
    if (!this.points || !this.view) return null;
    let nearest = -1;
    let least = this.points.diameter / 2 + SLACK;
    for (let row = 0; row < this.points.xs.length; row++) {
      const pixel = this.pixelOfRow(row);
      const distance = Math.hypot(pixel[0] - x, pixel[1] - y);
      if (distance <= least) [nearest, least] = [row, distance];
    }
    return nearest < 0 ? null : { row: nearest, tip: this.describe(nearest), clickable: true };
  }

  choose(target) {
    if (target) this.onOpen(target.row);
    else this.onSelect([]);
  }
}
