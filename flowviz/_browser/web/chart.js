// A chart: bars, curves and spots between two of bokeh's axes.

import { SMALLEST_TEXT } from "./lettering.js";
import { Panel, SLACK } from "./panel.js";

const MOST_OUTLINED = 5000; // spots; beyond this, outlines hide the colours and slow the drawing
// So that all look equally large.
const SHAPE_SIZES = { square: 0.82, diamond: 1.25, triangle: 1.1, inverted_triangle: 1.1 };
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });
const USUAL_TEXT = 13;

function tickText({ names, holds, linear_below: first }, value) {
  const named = names.findLast(([place]) => Math.abs(place - value) <= 1e-9 * Math.abs(value));
  if (named) return named[1];
  if (first && value < 0.999 * first) return "";
  const plain = !value || (value >= 1e-4 && value < 1e15);
  const text = plain ? COMPACT.format(value).replace("K", "k") : value.toExponential(0);
  return holds === "seconds" ? `${text} s` : text;
}

export class Chart extends Panel {
  constructor(handlers, className = "fv-canvas fv-chart") {
    super("chart", className, handlers);
    // Notes are placed in pixels, and the axes take their room only after they are drawn.
    for (const name of ["inner_width", "inner_height"])
      this.root.properties[name].change.connect(() => this.draw("texts"));
  }

  show(chart, _atlases, step, look) {
    this.load(chart, { outlined: (bar) => bar.colour, ...look });
    this.axes = null;
    this.root.min_border_top = chart.upright ? 10 : null; // for the highest tick's label
    this.resize();
    this.go(step);
    this.redraw({ palette: true });
  }

  go(step) {
    const axes = this.picture.step_axes?.[step] ?? this.picture.axes;
    if (axes !== this.axes) {
      this.axes = axes;
      for (const [name, axis] of Object.entries(axes))
        this.change(name, () => this.picture && this.setAxis(name, axis));
      this.styleAxes();
      this.waiting.delete("texts"); // they must follow the axes
      this.visible.texts = null;
    }
    super.go(step);
  }

  setAxis(name, axis) {
    const { kind, holds, title, names, limits } = axis;
    const scale = kind === "log" ? "LogScale" : "LinearScale";
    const ticker = {
      linear: () => this.create("BasicTicker", { min_interval: holds === "counts" ? 1 : 0, desired_num_ticks: 4 }),
      log: () => this.create("LogTicker", { desired_num_ticks: 5 }),
    }[kind]?.();
    const formatter = this.create("BasicTickFormatter");
    // A formatter made from code would need `eval`, which the exported page forbids.
    formatter.doFormat = (ticks) => ticks.map((tick) => tickText(axis, tick));
    this.root[`${name}_range`].setv({ start: limits[0], end: limits[1] });
    if (this.root[`${name}_scale`].type !== scale) this.root[`${name}_scale`] = this.create(scale);
    this.model(name).setv({
      visible: kind !== "hidden",
      axis_label: title || null,
      ticker: ticker ?? this.create("FixedTicker", { ticks: names.map(([place]) => place) }),
      formatter,
      major_tick_out: ticker ? 4 : 0,
    });
    this.model(`${name} grid`).visible = Boolean(ticker && this.picture.spots.length);
  }

  redraw(changes) {
    super.redraw();
    if (changes.palette || changes.scale) this.styleAxes();
    if (changes.palette && this.look.palette) this.drawSpots();
  }

  styleAxes() {
    const { palette, scale } = this.look;
    for (const [name, { kind }] of Object.entries(palette ? this.axes : {})) {
      this.model(name).setv({
        axis_label_text_font_size: `${Math.max(12 * scale, SMALLEST_TEXT)}px`,
        major_label_text_font_size: `${Math.max(11.5 * scale, SMALLEST_TEXT)}px`,
        axis_label_text_color: palette.ink,
        major_label_text_color: kind === "names" ? palette.ink : palette.muted,
        axis_line_color: kind === "names" ? null : palette.edge,
        major_tick_line_color: palette.edge,
      });
      this.model(`${name} grid`).setv({ grid_line_color: palette.untouched, grid_line_alpha: 0.8 });
    }
  }

  drawSpots() {
    const { palette } = this.look;
    const each = (value) =>
      this.picture.spots.flatMap((spots) => Array.from(spots.classes, (own, i) => value(spots, spots.keys[own], i)));
    const outline = ({ hollow, classes }, key) =>
      hollow ? palette[key.colour] : classes.length > MOST_OUTLINED ? null : palette.muted;
    this.fill("spots", {
      x: each(({ xs }, _, i) => xs[i]),
      y: each(({ ys }, _, i) => ys[i]),
      colour: each(({ hollow }, key) => (hollow ? null : palette[key.colour])),
      outline: each(outline),
      marker: each((_, key) => key.shape),
      size: each(({ diameter }, key) => diameter * (SHAPE_SIZES[key.shape] ?? 1)),
    });
  }

  useTool(name) {
    for (const tool of ["box", "lasso", "range"]) this.model(tool).active = tool === name;
    this.root.toolbar.active_drag = this.model(name);
  }

  frame() {
    return this.view.frame.bbox;
  }

  pixelOf({ x, y }) {
    const { x_scale: across, y_scale: up } = this.view.frame;
    return [across.compute(x), up.compute(y)];
  }

  // The bar under the pointer, or else one that it just misses.
  targetAt(x, y) {
    if (!this.view) return null;
    const under = (slack) => (bar) => {
      const [[x0, y0], [x1, y1]] = [this.pixelOf({ x: bar.x0, y: bar.y0 }), this.pixelOf({ x: bar.x1, y: bar.y1 })];
      return bar.tip && Math.max(x0 - x, x - x1, Math.min(y0, y1) - y, y - Math.max(y0, y1)) <= slack;
    };
    const bars = this.visible.boxes ?? [];
    const below = (bar) => this.picture.upright && under(0)({ ...bar, y1: this.axes.y.limits[1] });
    const mark = bars.findLast(under(0)) ?? bars.findLast(under(SLACK)) ?? bars.findLast(below);
    return mark && { mark, tip: mark.tip, clickable: mark.lights };
  }
}

// A chart that takes its size from the page, and not from a stage.
export class FillingChart extends Chart {
  constructor(handlers, className) {
    super({ onError: handlers.onError }, className);
    this.sizes = new ResizeObserver(() => {
      if (!this.picture) return;
      this.resize();
      this.redraw({ scale: true });
    });
    this.sizes.observe(this.host);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (!width || !height) return;
    this.look.scale = Number.parseFloat(getComputedStyle(this.host).fontSize) / USUAL_TEXT;
    this.root.setv({ width, height });
  }

  remove() {
    this.sizes.disconnect();
    return super.remove();
  }
}
