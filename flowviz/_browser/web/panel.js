// What pictures and charts share: marks that come and go with the steps, and light up when pointed at.

import { lettered } from "./lettering.js";
import { glyphColumns, litBy, toMarks } from "./marks.js";
import { Plot } from "./plot.js";

export const SLACK = 3; // pixels by which the pointer may miss a mark

export class Panel extends Plot {
  constructor(kind, className, handlers) {
    super(kind, className, handlers.onError);
    Object.assign(this, { handlers, marks: {}, visible: {}, overlaid: {}, lettered: [] });
  }

  load(picture, look) {
    this.tip.hidden = true;
    Object.assign(this, { picture, look, visible: {} });
    this.marks = Object.fromEntries(Object.entries(picture.marks).map(([kind, rows]) => [kind, toMarks(rows)]));
    this.host.dataset.picture = picture.name;
  }

  forget() {
    Object.assign(this, { picture: null, marks: {}, visible: {} });
  }

  go(step) {
    if (step !== this.step) this.pointAt(null);
    this.step = step;
    for (const [kind, marks] of Object.entries(this.marks)) {
      const own = marks.filter((mark) => mark.first <= step && step <= mark.last);
      const visible = [...own, ...(this.overlaid[kind] ?? [])];
      const before = this.visible[kind];
      if (before?.length === visible.length && visible.every((mark, i) => mark === before[i])) continue;
      this.visible[kind] = visible;
      this.draw(kind);
    }
  }

  restyle(changes) {
    if (Object.entries(changes).every(([name, value]) => this.look[name] === value)) return;
    Object.assign(this.look, changes);
    if (changes.scale) this.resize();
    this.redraw(changes);
  }

  redraw() {
    for (const kind of Object.keys(this.visible)) this.draw(kind);
  }

  draw(kind) {
    this.change(kind, () => {
      let marks = this.visible[kind];
      if (!marks) return;
      if (kind === "texts") marks = this.letter();
      if (kind === "dashes" && marks.some(({ node }) => node >= 0)) {
        const named = new Set(this.letter().map(({ node }) => node));
        marks = marks.filter(({ node }) => node < 0 || named.has(node)); // a leader goes with its name
      }
      this.model(kind).data_source.data = glyphColumns(kind, marks, this.look);
    });
  }

  letter() {
    this.lettered = lettered(this.visible, (mark) => this.pixelOf(mark), this.look.scale, this.frame());
    return this.lettered;
  }

  resize() {
    const width = Math.floor(this.picture.width * this.look.scale);
    const height = Math.floor(this.picture.height * (this.picture.axes ? this.look.lineScale : this.look.scale));
    Object.assign(this.host.style, { width: `${width}px`, height: `${height}px` });
    this.root.setv({ width, height });
  }

  pointAt(target, x, y) {
    super.pointAt(target, x, y);
    const mark = target?.mark ?? null;
    if (mark === (this.pointed ?? null) || (mark?.node >= 0 && mark.node === this.pointed?.node)) return;
    this.pointed = mark;
    this.handlers.onPoint?.(mark && litBy(mark));
  }

  choose(target) {
    // A tooltip's lines of words say what the mark stands for. Its numbers may be of only a part.
    const name = target?.tip
      ?.split("\n")
      .filter((line) => !/^(\d|click)/.test(line))
      .join(", ")
      .replace("class: ", "");
    this.handlers.onPin?.(target?.mark.lights ? { ...litBy(target.mark), name } : null);
  }
}
