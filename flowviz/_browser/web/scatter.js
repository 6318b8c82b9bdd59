// The scatter plot: dragging selects points, hovering describes one, and a click opens it.

import { Chart } from "./chart.js";

const MOST_OUTLINED = 5000; // beyond this, outlines hide the colours and slow the drawing
// So that all look equally large.
const SHAPE_SIZES = { circle: 1, square: 0.82, diamond: 1.25, triangle: 1.1, inverted_triangle: 1.1 };
const STAR_SIZE = 24;

export class Scatter extends Chart {
  constructor(handlers, describe) {
    super("scatter", handlers.onError);
    Object.assign(this, { handlers, describe });
    this.selection = this.model("points").data_source.selected;
    this.selection.properties.indices.change.connect(() => {
      if (!this.following) handlers.onSelect([...this.selection.indices]);
    });
  }

  show(points, palette) {
    Object.assign(this, { points, palette });
    const { axes, classes, keys, diameter, stars } = points;
    const looks = (look) => Array.from(classes, (index) => look(keys[index]));
    this.setAxis("x", axes[0], palette);
    this.setAxis("y", axes[1], palette);
    this.fill("points", {
      x: axes[0].places,
      y: axes[1].places,
      colour: looks((key) => palette[key.colour]),
      outline: looks(() => (classes.length > MOST_OUTLINED ? null : palette.muted)),
      marker: looks((key) => key.shape),
      size: looks((key) => diameter * SHAPE_SIZES[key.shape]),
    });
    this.fillSpots("stars", stars, { marker: "star", size: STAR_SIZE, colour: palette.intersection });
  }

  mark(selected, opened) {
    this.change("selection", () => {
      this.following = true;
      this.selection.indices = selected;
      this.following = false;
    });
    const places = opened >= 0 ? [this.points.axes.map((scale) => scale.places[opened])] : [];
    this.fillSpots("opened", places, { marker: "circle", size: this.points.diameter + 9, colour: null });
  }

  fillSpots(name, places, look) {
    const same = Object.entries({ ...look, outline: this.palette.ink });
    const looks = Object.fromEntries(same.map(([column, value]) => [column, places.map(() => value)]));
    this.fill(name, { x: places.map(([x]) => x), y: places.map(([, y]) => y), ...looks });
  }

  useTool(name) {
    for (const tool of ["box", "lasso"]) this.model(tool).active = tool === name;
  }

  pixelOf(row) {
    const [{ x_scale: across, y_scale: up }, [x, y]] = [this.view.frame, this.points.axes];
    return [across.compute(x.places[row]), up.compute(y.places[row])];
  }

  targetAt(x, y) {
    if (!this.points || !this.view) return null;
    let nearest = -1;
    let least = this.points.diameter / 2 + 3;
    for (let row = 0; row < this.points.classes.length; row++) {
      const pixel = this.pixelOf(row);
      const distance = Math.hypot(pixel[0] - x, pixel[1] - y);
      if (distance <= least) [nearest, least] = [row, distance];
    }
    return nearest < 0 ? null : { row: nearest, tip: this.describe(nearest), clickable: true };
  }

  choose(target) {
    if (target) this.handlers.onOpen(target.row);
    else this.handlers.onSelect([]);
  }
}
