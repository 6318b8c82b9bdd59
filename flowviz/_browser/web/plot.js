// One bokeh plot with its tooltip. Pictures and charts both build on it.

import { element, nextTask } from "./dom.js";
import { DOCUMENTS, installBokeh } from "./python.js";

const DRAG = 4; // pixels that the pointer may move within a click

let privateBokeh = null; // on `window.Bokeh` it would break the user's own plots

function bokeh() {
  if (!privateBokeh) {
    const holder = {};
    installBokeh.call(holder);
    holder.Bokeh.set_log_level("warn");
    privateBokeh = holder.Bokeh;
  }
  return privateBokeh;
}

export class Plot {
  constructor(kind, className, onError) {
    const frame = element("div", "fv-plot");
    this.tip = Object.assign(element("div", "fv-tip"), { hidden: true });
    this.host = element("div", className, frame, this.tip);
    this.host.plot = this; // lets tests find what is drawn
    this.doc = bokeh().require("document").Document.from_json(structuredClone(DOCUMENTS[kind]));
    this.root = this.doc.roots()[0];
    this.views = bokeh().embed.add_document_standalone(this.doc, frame);
    this.waiting = new Map();
    this.onError = onError;
    this.applied = this.views.then((views) => {
      this.view = views.get_one(this.root);
    }, onError);
    this.listen();
  }

  create(kind, options) {
    return new (bokeh().Models[kind])(options);
  }

  model(name) {
    return this.doc.get_model_by_name(name);
  }

  // BokehJS takes up new data in several asynchronous stages, and holds on to the old length meanwhile. So data
  // must not change while the plot is being built, nor twice in one task. Only the latest change of a name counts.
  change(name, apply) {
    if (!this.waiting.size) this.applied = this.applied.then(() => this.applyChanges()).catch(this.onError);
    this.waiting.set(name, apply);
  }

  fill(name, columns) {
    this.change(name, () => {
      this.model(name).data_source.data = columns;
    });
  }

  applyChanges() {
    const changes = [...this.waiting.values()];
    this.waiting.clear();
    for (const apply of changes) apply();
    return nextTask();
  }

  async remove() {
    this.waiting.clear();
    await this.applied;
    (await this.views).clear();
    this.doc.clear(); // also ends a timer that would keep it for half a minute
    const known = bokeh().documents.indexOf(this.doc);
    if (known >= 0) bokeh().documents.splice(known, 1);
  }

  // What lies at a pixel, as { tip, clickable, … }. Hovering and clicking both ask here, so the tooltip always
  // names what a click would choose.
  targetAt(_x, _y) {
    return null;
  }

  pointAt(target, x, y) {
    this.host.classList.toggle("fv-clickable", Boolean(target?.clickable));
    this.tip.hidden = !target?.tip;
    if (this.tip.hidden) return;
    this.tip.textContent = target.tip;
    const shift = (share) => (share > 0.5 ? "calc(-100% - 10px)" : "12px");
    const transform = `translate(${shift(x / this.host.clientWidth)}, ${shift(y / this.host.clientHeight)})`;
    Object.assign(this.tip.style, { left: `${x}px`, top: `${y}px`, transform });
  }

  choose(_target, _x) {}

  listen() {
    const place = (event) => {
      const frame = this.host.getBoundingClientRect();
      return [event.clientX - frame.left, event.clientY - frame.top];
    };
    let pressed = [0, 0];
    const press = (event) => {
      pressed = place(event);
    };
    this.host.addEventListener("pointerdown", press, true);
    this.host.addEventListener("pointerleave", () => this.pointAt(null));
    this.host.addEventListener("pointermove", (event) => {
      this.pointAt(event.buttons ? null : this.targetAt(...place(event)), ...place(event));
    });
    this.host.addEventListener("click", (event) => {
      const [x, y] = place(event);
      if (Math.hypot(x - pressed[0], y - pressed[1]) <= DRAG) this.choose(this.targetAt(x, y), x);
    });
  }
}
