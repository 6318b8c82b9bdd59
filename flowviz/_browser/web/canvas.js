// One picture in a bokeh plot. It shows one picture after another, so changing boards builds no new plots.

import { MapLayer } from "./map.js";
import { distanceTo, isLit } from "./marks.js";
import { Panel, SLACK } from "./panel.js";

const DOUBLE_CLICK = 300; // milliseconds
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5 };

export class Canvas extends Panel {
  constructor(handlers) {
    super("picture", "fv-canvas", handlers);
    this.map = new MapLayer(this.host);
    for (const range of [this.root.x_range, this.root.y_range]) range.change.connect(() => this.moved());
    this.host.addEventListener("dblclick", () => {
      clearTimeout(this.click);
      this.resetZoom();
    });
  }

  show(picture, atlases, step, look) {
    const sameMap =
      picture.map && picture.map.atlas === this.picture?.map?.atlas && picture.width === this.picture.width;
    this.load(picture, { ...look, zoom: this.look?.zoom ?? 1 });
    const tool = (name) => (picture.zoomable ? this.model(name) : null);
    for (const name of ["zoom", "pan"]) this.model(name).active = Boolean(tool(name));
    this.root.toolbar.setv({ active_scroll: tool("zoom"), active_drag: tool("pan") });
    this.map.show(picture.map, atlases[picture.map?.atlas]);
    if (!sameMap) this.resetZoom();
    this.resize();
    this.go(step);
  }

  forget() {
    super.forget();
    this.map.show(null);
  }

  go(step) {
    super.go(step);
    this.drawMap();
  }

  // A tool's marks, by kind, on top of the picture's own.
  overlay(marks) {
    this.overlaid = marks;
    if (this.picture) this.go(this.step);
  }

  redraw() {
    super.redraw();
    this.drawMap();
  }

  drawMap() {
    const paint = () => this.picture?.map && this.map.paint(this.step, this.window(), this.look);
    if (this.picture.map) this.change("map", paint);
  }

  // The part of the picture that shows: its corner in units, and its size in pixels.
  window() {
    const { width, height, x_range: across, y_range: down } = this.root;
    return { left: across.start, top: down.end, width, height, pixels: width / (across.end - across.start) };
  }

  moved() {
    if (!this.picture) return;
    this.restyle({ zoom: this.picture.width / this.root.x_range.span });
    this.drawMap();
    for (const kind of ["texts", "dashes"]) this.draw(kind);
    this.handlers.onMove();
  }

  // The middle of what shows, in shares of the picture, and how much it is enlarged. All of it is null.
  part() {
    const { x_range: across, y_range: down } = this.root;
    const { width, height } = this.picture;
    const exact = [(across.start + across.end) / 2 / width, (down.start + down.end) / 2 / height, width / across.span];
    const part = exact.map((each) => Number(each.toFixed(4)));
    return part.join() === "0.5,0.5,1" ? null : part;
  }

  showPart(part) {
    const [x, y, zoom] = part ?? [0.5, 0.5, 1];
    this.zoomTo(x * this.picture.width, y * this.picture.height, zoom);
  }

  resetZoom() {
    this.showPart(null);
  }

  zoomTo(x, y, zoom) {
    const [across, down] = [this.picture.width, this.picture.height].map((size) => size / zoom / 2);
    this.root.x_range.setv({ start: x - across, end: x + across });
    this.root.y_range.setv({ start: y + down, end: y - down });
  }

  frame() {
    return { left: 0, top: 0, right: this.root.width, bottom: this.root.height };
  }

  pixelOf({ x, y }) {
    const { left, top, pixels } = this.window();
    return [(x - left) * pixels, (y - top) * pixels];
  }

  // What is on top at a pixel: a name, a dot, a box, an edge or a node of the map. Small marks may just be missed.
  targetAt(column, row) {
    const { left, top, pixels } = this.window();
    const [x, y] = [left + column / pixels, top + row / pixels];
    let nearest = null;
    let least = Infinity;
    for (const dot of (this.visible.dots ?? []).filter((each) => each.tip || each.node >= 0)) {
      const distance = Math.hypot(dot.x - x, dot.y - y) * pixels;
      if (distance <= dot.radius * this.look.scale + SLACK && distance <= least) [nearest, least] = [dot, distance];
    }
    const under = (slack) => (box) =>
      Math.max(box.x0 - x, x - box.x1, box.y0 - y, y - box.y1) * pixels <= slack && (box.lights || box.tip);
    const boxes = this.visible.boxes ?? [];
    const mark =
      nearest ??
      this.labelledAt(column, row) ??
      boxes.findLast(under(0)) ??
      this.edgeAt(x, y, pixels, 1) ??
      boxes.findLast(under(SLACK)) ??
      this.map.markAt(x, y, pixels) ??
      this.edgeAt(x, y, pixels, SLACK + 2);
    return mark && { mark, tip: mark.tip, clickable: mark.node >= 0 || mark.lights };
  }

  // A name or a number stands for its node or its edge.
  labelledAt(column, row) {
    const holds = ({ box }) => box.left <= column && column <= box.right && box.top <= row && row <= box.bottom;
    const label = !this.tool && this.lettered.find(holds);
    if (!label) return null;
    if (label.group) return { group: label.group, lights: true, tip: `${label.text}\nclick to list the nodes` };
    const [kind, subject] = label.edge >= 0 ? ["lines", "edge"] : ["dots", "node"];
    const own = (mark) => mark.tip && mark[subject] >= 0 && mark[subject] === label[subject];
    return this.visible[kind]?.findLast(own) ?? (label.tip ? label : null);
  }

  edgeAt(x, y, pixels, slack) {
    let [nearest, least] = [null, slack];
    for (const line of this.tool ? [] : [...(this.visible.lines ?? []), ...(this.visible.dashes ?? [])]) {
      const distance = line.tip ? distanceTo(line, x, y) * pixels : Infinity;
      if (distance <= least) [nearest, least] = [line, distance];
    }
    return nearest;
  }

  // `x` is missing if the keyboard chose.
  choose(target, x) {
    if (this.tool) this.tool.choose(target, x);
    else if (target?.mark.node >= 0) this.report(target.mark.node);
    else super.choose(target);
  }

  // A double-click undoes a zoom, and must choose no node.
  report(node) {
    clearTimeout(this.click);
    if (this.part()) this.click = setTimeout(() => this.handlers.onNode(node), DOUBLE_CLICK);
    else this.handlers.onNode(node);
  }

  // The name and the degree of each node that is lit. Blocks do not say which nodes they hold.
  litNodes(lit) {
    if (this.picture.map) return this.map.litNodes(lit, this.step);
    if (this.visible.boxes?.length) return [];
    const dots = (this.visible.dots ?? []).filter((dot) => dot.node >= 0 && isLit(dot, lit));
    return dots.map(({ tip }) => tip.split("\n")).map(([name, degree]) => [name, Number(degree.replace(/\D/g, ""))]);
  }

  // The keys that stand in for the mouse. Returns whether the key was one of them.
  press(key) {
    const nodes = (this.visible.dots ?? []).filter((dot) => dot.node >= 0).sort((a, b) => a.x - b.x || a.y - b.y);
    if (key.toLowerCase() === "n" && nodes.length) {
      const place = nodes.findLastIndex((dot) => dot.node === this.pointed?.node);
      const mark = nodes.at(key === "n" ? (place + 1) % nodes.length : Math.max(place, 0) - 1);
      this.pointAt({ mark, tip: mark.tip }, ...this.pixelOf(mark));
    } else if (key === "Enter" && this.pointed) this.choose({ mark: this.pointed });
    else if (key in ZOOM_KEYS && this.picture.zoomable) {
      const { left, top, width, height, pixels } = this.window();
      const { x = left + width / pixels / 2, y = top + height / pixels / 2 } = this.pointed ?? {};
      const zoom = this.look.zoom * ZOOM_KEYS[key];
      if (zoom > 1) this.zoomTo(x, y, zoom);
      else this.resetZoom();
    } else return false;
    return true;
  }
}
