// Drawing a network with the mouse. Each finished gesture goes to the kernel, which sends the new picture.

import { element } from "./dom.js";
import { distanceTo } from "./marks.js";
import { curve, dot, straight } from "./pen.js";

const DRAG = 5; // in units of the picture, like the next two
const NEAR_EDGE = 7;
const NEAR_NODE = 5;
const SELECTED = { colour: "choice", width: 8, alpha: 0.35 };

export class Sketcher {
  constructor({ canvas, handlers }) {
    Object.assign(this, { canvas, edit: handlers.onEdit, life: new AbortController() });
    const { host } = canvas;
    const options = { capture: true, signal: this.life.signal };
    host.addEventListener("pointerdown", (event) => this.pointerDown(event), options);
    window.addEventListener("pointermove", (event) => this.pointerMove(event), options);
    window.addEventListener("pointerup", (event) => this.pointerUp(event), options);
    host.classList.add("fv-sheet-of-paper");
  }

  show(sketch) {
    this.sketch = sketch;
    this.draw();
  }

  pointOf({ clientX, clientY }) {
    const frame = this.canvas.host.getBoundingClientRect();
    const { pixels } = this.canvas.window();
    return { x: (clientX - frame.left) / pixels, y: (clientY - frame.top) / pixels };
  }

  nodeAt({ x, y }) {
    return this.sketch.nodes.findLast((node) => Math.hypot(node.x - x, node.y - y) <= node.radius + NEAR_NODE);
  }

  edgeAt(point) {
    const distance = ({ label, line }) =>
      Math.min(distanceTo(line.curve, point.x, point.y), Math.hypot(label.x - point.x, label.y - point.y) - NEAR_EDGE);
    const [nearest] = [...this.sketch.edges].sort((a, b) => distance(a) - distance(b));
    return nearest && distance(nearest) <= NEAR_EDGE ? nearest : null;
  }

  pointerDown(event) {
    if (event.button || event.target === this.entry) return;
    const wasTyping = Boolean(this.entry);
    this.finishTyping();
    const start = this.pointOf(event);
    this.gesture = { start, node: this.nodeAt(start), wasTyping };
  }

  pointerMove(event) {
    if (!this.gesture) return;
    const [point, { start }] = [this.pointOf(event), this.gesture];
    if (this.gesture.end || Math.hypot(point.x - start.x, point.y - start.y) > DRAG) this.gesture.end = point;
    this.draw();
  }

  pointerUp(event) {
    if (!this.gesture) return;
    const { start, end, node, wasTyping } = this.gesture;
    this.gesture = null;
    const other = end && this.nodeAt(this.pointOf(event));
    if (end && node && other && other !== node) this.connect(node, other);
    else if (end && node) this.edit({ move: node.id, ...end });
    else if (node) this.selectNode(node);
    else if (!end && this.edgeAt(start)) this.selectEdge(this.edgeAt(start));
    else if (!end && this.selected) this.selected = null;
    else if (!end && !wasTyping) this.edit({ add: true, ...start });
    this.draw();
  }

  // The keyboard's way to a node. The mouse is followed above.
  choose(target, x) {
    if (x === undefined && target) this.selectNode(this.nodeAt(target.mark));
    this.draw();
  }

  selectNode(node) {
    this.selected = { node: node.id };
    this.type(node, "Name", node.name, (name) => name !== node.name && this.edit({ rename: node.id, name }));
  }

  selectEdge(edge) {
    this.selected = { edge: edge.id };
    this.type(edge.label, "Capacity", edge.capacity, (capacity) => {
      if (capacity !== edge.capacity) this.edit({ resize: edge.id, capacity });
    });
  }

  connect(tail, head) {
    this.selected = null;
    this.pending = straight(tail, head);
    const middle = { x: this.pending.cx, y: this.pending.cy };
    this.type(middle, "Capacity", "1", (capacity) => this.edit({ connect: [tail.id, head.id], capacity }));
  }

  // Opens a box in place, with its text selected. Delete removes the thing itself, until something is typed.
  type(place, title, value, commit) {
    const entry = Object.assign(element("input", "fv-entry fv-in-place"), { value });
    const [left, top] = this.canvas.pixelOf(place);
    entry.setAttribute("aria-label", title);
    Object.assign(entry.style, { left: `${left}px`, top: `${top}px` });
    entry.addEventListener("blur", () => entry === this.entry && this.finishTyping());
    entry.addEventListener("keydown", (event) => {
      const deleting = event.key === "Delete" && entry.value === value;
      if (!deleting && event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      event.stopPropagation();
      this.finishTyping(event.key === "Enter");
      if (deleting) this.removeSelected();
      this.selected = null;
      this.draw();
      this.canvas.host.closest(".fv-board").focus({ preventScroll: true });
    });
    Object.assign(this, { entry, commit });
    this.canvas.host.append(entry);
    entry.focus({ preventScroll: true });
    entry.select();
  }

  finishTyping(keep = true) {
    const { entry, commit } = this;
    Object.assign(this, { entry: null, pending: null });
    if (entry && keep) commit(entry.value);
    entry?.remove();
    this.draw();
  }

  removeSelected() {
    if (this.selected) this.edit({ remove: this.selected.node ?? this.selected.edge });
    this.selected = null;
  }

  draw() {
    const marks = { lines: [], dashes: [], dots: [] };
    const { node, end } = this.gesture ?? {};
    const ring = (around) =>
      dot({ ...around, radius: around.radius + 4 }, { shape: "ring", colour: "choice", outline: "ink" });
    const target = node && end && this.nodeAt(end);
    if (node && end) {
      const joins = target && target !== node;
      marks[joins ? "lines" : "dashes"].push(
        curve(straight(node, joins ? target : end), { colour: "choice", width: 2 }),
      );
      marks.dots.push(ring(joins ? target : { ...node, ...end }));
    }
    if (this.pending) marks.lines.push(curve(this.pending, { colour: "choice", width: 2 }));
    marks.dots.push(...this.sketch.nodes.filter(({ id }) => id === this.selected?.node).map(ring));
    for (const { id, line } of this.sketch.edges)
      if (id === this.selected?.edge) marks.lines.push(curve(line.curve, SELECTED));
    this.canvas.overlay(marks);
  }

  press(key, { ctrlKey, metaKey, shiftKey }) {
    const letter = ctrlKey || metaKey ? key.toLowerCase() : "";
    if (letter === "z" || letter === "y") this.edit({ [letter === "y" || shiftKey ? "redo" : "undo"]: true });
    else if (key === "Delete" || key === "Backspace") this.removeSelected();
    else return false;
    return true;
  }

  remove() {
    this.finishTyping(false);
    this.life.abort();
    this.canvas.host.classList.remove("fv-sheet-of-paper");
    this.canvas.overlay({});
  }
}
