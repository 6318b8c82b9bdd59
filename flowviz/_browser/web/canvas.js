// One bokeh plot. It shows one picture after another, so changing boards builds no new plots.

import { embed } from "./bokeh.js";
import { element } from "./dom.js";
import { glyphColumns, unpack } from "./marks.js";

const LARGEST_SCALE = 1.45;

export class Canvas {
  constructor(json, { onNode, onGroup }) {
    const frame = element("div", "fv-plot");
    this.tip = Object.assign(element("div", "fv-tip"), { hidden: true });
    this.host = element("div", "fv-canvas", frame, this.tip);
    this.host.canvas = this; // lets tests find what is drawn
    this.embedded = embed(json, frame);
    this.plot = this.embedded.doc.roots()[0];
    this.look = { scale: 1, zoom: 1, lit: "", palette: null };
    this.visible = {};
    this.sizes = new ResizeObserver(() => this.resize());
    this.sizes.observe(this.host);
    this.plot.x_range.change.connect(() => this.restyle({ zoom: this.picture.width / this.plot.x_range.span }));
    this.listen(onNode, onGroup);
  }

  show(picture, step, palette) {
    this.picture = picture;
    this.marks = Object.fromEntries(Object.entries(picture.marks).map(([kind, rows]) => [kind, unpack(rows)]));
    this.host.dataset.picture = picture.name;
    Object.assign(this.host.style, {
      aspectRatio: `${picture.width} / ${picture.height}`,
      flex: `1 1 ${picture.width * 0.76}px`,
      maxWidth: `${picture.width * LARGEST_SCALE}px`,
    });
    const tool = (name) => (picture.zoomable ? this.embedded.doc.get_model_by_name(name) : null);
    for (const name of ["zoom", "pan"]) this.embedded.doc.get_model_by_name(name).active = Boolean(tool(name));
    this.plot.toolbar.setv({ active_scroll: tool("zoom"), active_drag: tool("pan") });
    Object.assign(this.look, { lit: "", palette });
    this.visible = {};
    this.resetZoom();
    this.resize();
    this.go(step);
  }

  go(step) {
    this.tip.hidden = true;
    for (const [kind, marks] of Object.entries(this.marks)) {
      const visible = marks.filter((mark) => mark.first <= step && step <= mark.last);
      const before = this.visible[kind];
      if (before?.length === visible.length && visible.every((mark, i) => mark === before[i])) continue;
      this.visible[kind] = visible;
      this.draw(kind);
    }
  }

  restyle(changes) {
    if (Object.entries(changes).every(([name, value]) => this.look[name] === value)) return;
    Object.assign(this.look, changes);
    for (const kind of Object.keys(this.visible)) this.draw(kind);
  }

  remove() {
    this.sizes.disconnect();
    this.embedded.remove();
  }

  draw(kind) {
    this.embedded.doc.get_model_by_name(kind).data = glyphColumns(kind, this.visible[kind], this.look);
  }

  resize() {
    const width = Math.floor(this.host.clientWidth);
    if (!width || !this.picture) return;
    const scale = width / this.picture.width;
    this.plot.setv({ width, height: Math.floor(this.picture.height * scale) });
    this.restyle({ scale });
  }

  resetZoom() {
    this.plot.x_range.setv({ start: 0, end: this.picture.width });
    this.plot.y_range.setv({ start: this.picture.height, end: 0 });
  }

  listen(onNode, onGroup) {
    let pressed = [0, 0];
    this.host.addEventListener("pointerdown", (event) => (pressed = [event.clientX, event.clientY]), true);
    this.host.addEventListener("pointermove", (event) => this.hover(event));
    this.host.addEventListener("pointerleave", () => (this.tip.hidden = true));
    this.host.addEventListener("dblclick", () => this.resetZoom());
    this.host.addEventListener("click", (event) => {
      if (Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) > 4) return; // that was a drag
      const mark = this.markAt(event);
      if (mark?.node >= 0) onNode(mark.node);
      else onGroup(mark?.lights ? mark.group : "");
    });
  }

  // Hovering and clicking share one hit test, so the tooltip always names what a click would choose.
  hover(event) {
    const mark = this.markAt(event);
    this.host.classList.toggle("fv-clickable", Boolean(mark?.node >= 0 || mark?.lights));
    this.tip.hidden = !mark?.tip;
    this.tip.textContent = mark?.tip ?? "";
    const frame = this.host.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
    const shift = (share) => (share > 0.5 ? "calc(-100% - 10px)" : "12px");
    const transform = `translate(${shift(x / frame.width)}, ${shift(y / frame.height)})`;
    Object.assign(this.tip.style, { left: `${x}px`, top: `${y}px`, transform });
  }

  // The dot nearest the pointer, or else the topmost box under it. Both get a few pixels of slack.
  markAt(event) {
    const frame = this.host.getBoundingClientRect();
    const pixels = this.look.scale * this.look.zoom;
    const x = this.plot.x_range.start + (event.clientX - frame.left) / pixels;
    const y = this.plot.y_range.end + (event.clientY - frame.top) / pixels;
    let nearest = null;
    let least = Infinity;
    for (const dot of this.visible.dots ?? []) {
      const distance = Math.hypot(dot.x - x, dot.y - y) * pixels;
      if (distance <= dot.radius * this.look.scale + 3 && distance <= least) [nearest, least] = [dot, distance];
    }
    const under = (slack) => (box) => box.x0 - slack <= x && x <= box.x1 + slack && box.y0 <= y && y <= box.y1;
    const boxes = (this.visible.boxes ?? []).filter((box) => box.lights || box.tip);
    return nearest ?? boxes.findLast(under(0)) ?? boxes.findLast(under(3));
  }
}
