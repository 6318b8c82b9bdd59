// The scatter plot: dragging selects points, hovering describes one, and a click opens it.

import { element } from "./dom.js";
import { Chart } from "./pair_chart.js";

const MOST_OUTLINED = 5000; // beyond this, outlines hide the colours and slow the drawing
// So that all look equally large.
const SHAPE_SIZES = { circle: 1, square: 0.82, diamond: 1.25, triangle: 1.1, inverted_triangle: 1.1 };

export class Scatter extends Chart {
  constructor(json, { onSelect, onOpen, describe }) {
    super(json, "fv-scatter");
    this.selection = this.model("points").data_source.selected;
    this.selection.properties.indices.change.connect(() => this.following || onSelect([...this.selection.indices]));
    const tip = Object.assign(element("div", "fv-tip"), { hidden: true });
    this.host.append(tip);
    let pressed = [0, 0];
    this.host.addEventListener("pointerdown", (event) => (pressed = [event.clientX, event.clientY]), true);
    this.host.addEventListener("pointerleave", () => (tip.hidden = true));
    this.host.addEventListener("pointermove", (event) => {
      const row = event.buttons ? -1 : this.rowAt(event);
      this.host.classList.toggle("fv-clickable", row >= 0);
      tip.hidden = row < 0;
      if (row < 0) return;
      const [x, y] = this.pixelOf(row);
      const beside = x > this.host.clientWidth / 2 ? "calc(-100% - 12px)" : "12px";
      const transform = `translate(${beside}, ${(-100 * y) / this.host.clientHeight}%)`;
      tip.textContent = describe(row);
      Object.assign(tip.style, { left: `${x}px`, top: `${y}px`, transform });
    });
    this.host.addEventListener("click", (event) => {
      if (Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) > 4) return; // that was a drag
      const row = this.rowAt(event);
      if (row >= 0) onOpen(row);
      else onSelect([]);
    });
  }

  show(cloud, palette, shade) {
    this.cloud = cloud;
    const { x, y, classes, legend, diameter } = cloud;
    const looks = (look) => Array.from(classes, (index) => look(legend[index]));
    const columns = (rows, ...names) => Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]));
    this.setAxis("x", x);
    this.setAxis("y", y);
    this.colourAxes(palette);
    this.fill("points", {
      x: x.places,
      y: y.places,
      colour: looks((key) => key.colours[shade]),
      marker: looks((key) => key.shape),
      size: looks((key) => diameter * SHAPE_SIZES[key.shape]),
    });
    this.fill("edges", columns(cloud.edges, "x0", "y0", "x1", "y1"));
    this.fill("sources", columns(cloud.sources, "x", "y"));
    this.fill("names", columns(cloud.names, "x", "y", "text"));

    const paint = (glyph, values) =>
      glyph.setv(Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])));
    const outline = classes.length > MOST_OUTLINED ? null : palette.muted;
    paint(this.model("points").glyph, { line_color: outline });
    paint(this.model("edges").glyph, { line_color: palette.edge });
    paint(this.model("sources").glyph, { fill_color: palette.intersection, line_color: palette.ink });
    paint(this.model("opened").glyph, { size: diameter + 9, line_color: palette.ink });
    paint(this.model("names").glyph, {
      text_color: palette.ink,
      y_offset: -12,
      background_fill_color: palette.paper,
      background_fill_alpha: 0.7,
    });
  }

  mark(selected, opened) {
    this.following = true;
    this.selection.indices = selected;
    this.following = false;
    const rows = opened >= 0 ? [opened] : [];
    const [x, y] = [this.cloud.x, this.cloud.y].map((scale) => rows.map((row) => scale.places[row]));
    this.fill("opened", { x, y });
  }

  useTool(name) {
    for (const tool of ["box", "lasso"]) this.model(tool).active = tool === name;
  }

  pixelOf(row) {
    return this.pixel(this.cloud.x.places[row], this.cloud.y.places[row]);
  }

  // Hovering and clicking share one hit test, so the tooltip always names what a click would open.
  rowAt(event) {
    if (!this.cloud || !this.view) return -1;
    const frame = this.host.getBoundingClientRect();
    let nearest = -1;
    let least = this.cloud.diameter / 2 + 3;
    for (let row = 0; row < this.cloud.classes.length; row++) {
      const [x, y] = this.pixelOf(row);
      const distance = Math.hypot(frame.left + x - event.clientX, frame.top + y - event.clientY);
      if (distance <= least) [nearest, least] = [row, distance];
    }
    return nearest;
  }
}
