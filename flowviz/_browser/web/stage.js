// A board's pictures and charts, at one scale. What is pointed at in one of them lights up in all.

import { Canvas } from "./canvas.js";
import { Chart } from "./chart.js";
import { element } from "./dom.js";
import { Members } from "./members.js";

// In the pictures' own units.
const GAP = 20;
const TITLE = 20;
const LARGEST_SCALE = 1.45; // at the usual size of text
const SMALLEST_SCALE = 0.55; // with less room, panels stand one under the other, and then the stage scrolls
const LOWEST_LINES = 0.85; // titles and charts shrink no further in height, since their text does not
const USUAL_TEXT = 13;
const REST = 150; // milliseconds after the last turn of the wheel, until the zoom is reported

export class Stage {
  constructor({ onNode, onZoom, onLit, onError }) {
    this.sheet = element("div", "fv-sheet");
    this.root = element("div", "fv-stage", this.sheet);
    this.members = new Members(() => this.pin(null));
    this.canvases = [];
    this.charts = [];
    this.inUse = [];
    this.look = { palette: null, scale: 1, lineScale: 1, lit: null };
    const onPoint = (lit) => {
      this.light(lit);
      onLit(lit);
    };
    const onPin = (lit) => this.pin(JSON.stringify(lit) === JSON.stringify(this.pinned) ? null : lit);
    const onMove = () => {
      clearTimeout(this.report);
      this.report = setTimeout(() => onZoom(this.zoomed()), REST);
    };
    this.handlers = { onNode, onPoint, onPin, onMove, onError };
  }

  // `scatter` takes the place of the pictures, if given.
  show({ rows }, atlases, step, scatter) {
    const pictures = rows.flat();
    this.inUse = [];
    for (const { axes } of pictures) {
      const [Kind, pool] = axes ? [Chart, this.charts] : [Canvas, this.canvases];
      if (pool.every((each) => this.inUse.includes(each))) pool.push(new Kind(this.handlers));
      this.inUse.push(pool.find((each) => !this.inUse.includes(each)));
    }
    for (const each of [...this.canvases, ...this.charts]) if (!this.inUse.includes(each)) each.forget();
    const cells = this.inUse.map(({ host }, i) => {
      const title = pictures[i].title ? [element("div", "fv-picture-title", pictures[i].title)] : [];
      for (const each of title) each.title = pictures[i].title;
      return element("div", "fv-cell", ...title, host);
    });
    // Stacked, a panel stays under the one that it belongs to.
    const hasLanes = rows.every((row) => row.length === rows[0].length);
    for (const [i, cell] of cells.entries()) cell.style.setProperty("--lane", hasLanes ? i % rows[0].length : 0);
    this.sheet.replaceChildren(...rows.map((row) => element("div", "fv-row", ...cells.splice(0, row.length))));
    this.sheet.append(this.members.root);
    if (this.root.firstChild !== (scatter ?? this.sheet)) this.root.replaceChildren(scatter ?? this.sheet);
    const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
    this.width = Math.max(...rows.map((row) => sum(row.map(({ width }) => width + GAP)) - GAP));
    this.widest = Math.max(...pictures.map(({ width }) => width));
    const isCharts = (row) => row.every(({ axes }) => axes);
    const heights = (some) => sum(some.map((row) => Math.max(...row.map(({ height }) => height))));
    this.linesHeight =
      heights(rows.filter(isCharts)) + TITLE * rows.filter((row) => row.some(({ title }) => title)).length;
    this.picturesHeight = heights(rows.filter((row) => !isCharts(row)));
    this.sheet.style.setProperty("--width", this.width);
    this.pinned = null;
    this.look.lit = null;
    this.listPinned();
    for (const [i, canvas] of this.inUse.entries()) canvas.show(pictures[i], atlases, step, this.look);
  }

  go(step) {
    for (const canvas of this.inUse) {
      canvas.go(step);
      const title = canvas.picture.step_titles?.[step];
      if (title) Object.assign(canvas.host.previousSibling, { textContent: title, title });
    }
    if (this.pinned) this.listPinned();
  }

  get zoomable() {
    return this.inUse.filter(({ picture }) => picture.zoomable);
  }

  // What each picture that can be zoomed shows, as Zoom in _drawing/zoom.py has it.
  zoomed() {
    const parts = this.zoomable.map((canvas) => canvas.part());
    return parts.some(Boolean) ? parts : [];
  }

  zoom(parts) {
    if (JSON.stringify(parts) === JSON.stringify(this.zoomed())) return;
    for (const [i, canvas] of this.zoomable.entries()) canvas.showPart(parts[i]);
  }

  comfortableScale() {
    return Number.parseFloat(getComputedStyle(this.root).fontSize) / USUAL_TEXT;
  }

  fittingScale() {
    const { clientWidth: width, clientHeight: height } = this.root;
    const evenly = height / (this.picturesHeight + this.linesHeight);
    const byHeight = Math.min(evenly, (height - LOWEST_LINES * this.linesHeight) / (this.picturesHeight || 1));
    return Math.min(width / this.width, byHeight, LARGEST_SCALE * this.comfortableScale());
  }

  fit() {
    const [fitting, width] = [this.fittingScale(), this.root.clientWidth];
    if (!this.inUse.length || !width) return;
    const isStacked = width < SMALLEST_SCALE * this.width;
    const scale = Math.max(isStacked ? Math.min((width - GAP) / this.widest, 1) : fitting, SMALLEST_SCALE);
    const lineScale = Math.max(scale, LOWEST_LINES);
    this.sheet.classList.toggle("fv-stacked", isStacked);
    this.sheet.classList.toggle("fv-scrolls", fitting < SMALLEST_SCALE);
    this.sheet.style.setProperty("--unit", `${scale}px`);
    this.sheet.style.setProperty("--line-unit", `${lineScale}px`);
    this.restyle({ scale, lineScale });
  }

  light(lit) {
    this.restyle({ lit: lit ?? this.pinned });
  }

  pin(lit) {
    this.pinned = lit;
    this.restyle({ lit });
    this.listPinned();
  }

  listPinned() {
    const pictures = this.inUse.filter((each) => each instanceof Canvas);
    this.members.show(pictures, this.pinned);
  }

  restyle(changes) {
    Object.assign(this.look, changes);
    for (const canvas of this.inUse) canvas.restyle(changes);
  }

  remove() {
    clearTimeout(this.report);
    for (const each of [...this.canvases.splice(0), ...this.charts.splice(0)]) each.remove();
    this.inUse = [];
    this.sheet.replaceChildren();
    this.root.replaceChildren();
  }

  press(key) {
    return this.inUse.some((canvas) => canvas.press?.(key));
  }
}
