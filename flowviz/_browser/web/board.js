// A board on the page: pictures, caption, pseudocode, legend, tables and player. It fills the room that it is given.

import { element, nextTask } from "./dom.js";
import { fullScreenButton, listenToFrame } from "./frame.js";
import { isLit, litBy } from "./marks.js";
import { Player } from "./player.js";
import { PointsPanel } from "./points.js";
import { Popup } from "./popup.js";
import { Practice } from "./practice.js";
import { Sketcher } from "./sketcher.js";
import { Stage } from "./stage.js";
import { legend, table } from "./text.js";
import { followTheme } from "./theme.js";

const MOST_COLUMNS_BESIDE = 3; // wider tables wait behind the Details button
const BESIDE_BONUS = 1.15; // text beside the pictures shows more, so it may cost them a little size
const NARROWEST_BESIDE = 720;
const TOOLS = { practice: Practice, sketch: Sketcher };

export class BoardPanel {
  constructor(host, handlers) {
    const { onStep, onNode = () => {}, onZoom = () => {}, onError } = handlers;
    this.handlers = handlers;
    this.life = new AbortController();
    this.root = element("div", "fv-board tex2jax_ignore mathjax_ignore");
    this.root.tabIndex = 0;
    this.root.panel = this; // lets tests wait until it is painted
    this.root.setAttribute("role", "group");
    this.root.setAttribute("aria-label", "Picture. Arrow keys step, N goes to the next node, and Enter chooses it.");
    this.request = (step) => {
      this.go(step);
      onStep(this.step);
    };
    this.player = new Player(this.request);
    this.stage = new Stage({ onNode, onZoom, onLit: (lit) => this.lightRows(lit, true), onError });
    const part = (name) => element("div", `fv-${name}`);
    const names = ["heading", "sentence", "legend", "about", "beside"];
    this.parts = Object.fromEntries(names.map((name) => [name, part(name)]));
    const { heading, sentence, beside } = this.parts;
    this.help = new Popup("Help", "How to read this picture", "fv-help");
    this.menu = new Popup("⋯", "More controls", "fv-extras");
    this.details = new Popup("Details", "Details", "fv-details");
    this.popups = [this.help, this.menu, this.details];
    const caption = element("div", "fv-caption", heading, sentence);
    caption.setAttribute("aria-live", "polite");
    this.body = element("div", "fv-body", caption, this.stage.root, this.parts.legend, beside);
    this.body.append(...this.popups.map(({ sheet }) => sheet));
    this.details.button.addEventListener("click", () => this.menu.open(false));
    const closePopups = ({ target }) => {
      for (const popup of [this.help, this.menu]) popup.closeUnlessAt(target);
      if (this.menu.button.contains(target) || this.help.button.contains(target)) this.details.open(false);
    };
    window.addEventListener("pointerdown", closePopups, { capture: true, signal: this.life.signal });
    this.fullScreen = fullScreenButton(this.root, this.life.signal);
    this.fullScreen.addEventListener("click", () => this.menu.open(false));
    this.bar = element("div", "fv-bar");
    this.stage.root.addEventListener("pointerdown", () => this.root.focus({ preventScroll: true }), true);
    host.append(this.root);
    listenToFrame(this.root, (key, event) => this.press(key, event), this.life.signal);
    followTheme(this.root, (palette) => this.recolour(palette), this.life.signal);
    this.sizes = new ResizeObserver(() => requestAnimationFrame(() => this.arrange()));
    this.sizes.observe(this.body);
  }

  show(board, step, atlases) {
    const sameTrack = board.track === this.board?.track;
    this.board = board;
    if (!this.body.parentElement) this.root.append(this.body, this.bar);
    if (!sameTrack) this.details.open(false);
    this.player.show(board);
    this.code = board.pseudocode.map((line) => element("div", "", line));
    this.tables = board.tables.map((each) => table(each, this.request));
    this.rows = board.tables.flatMap(({ subjects }, i) =>
      subjects.map((subject, place) => this.linked(this.tables[i].querySelector("tbody").rows[place], subject)),
    );
    this.legends = board.legends.entries.map((entries) => legend(board.legend_title, entries));
    this.parts.about.textContent = board.about;
    const everyKey = board.legend.map((key) => ({ text: key.text, keys: [key] }));
    this.help.sheet.replaceChildren(this.parts.about, element("div", "fv-all-keys", ...legend("", everyKey)));
    if (board.points) {
      this.points ??= new PointsPanel(this.handlers);
      this.points.show(board.points, this.palette);
    }
    this.root.dataset.track = board.track;
    this.step = this.clamped(step);
    this.stage.show(board, atlases, this.step, board.points?.scatter ? this.points.scatter.host : null);
    this.go(step);
    this.useTool(board.tool);
    if (this.body.clientWidth) this.arrange();
    else this.place("beside");
    this.root.setAttribute("aria-busy", false);
  }

  go(step) {
    this.step = this.clamped(step);
    const { title, caption, line, move } = this.board.steps[this.step];
    Object.assign(this.root.dataset, { step: this.player.numberAt(this.step), move });
    if (this.board.tool?.kind !== "practice") {
      this.parts.heading.textContent = title;
      this.parts.sentence.textContent = caption;
    }
    for (const [i, row] of this.code.entries()) row.classList.toggle("fv-lit", i === line);
    for (const row of this.tables.flatMap((each) => [...each.querySelectorAll("tr[data-step]")])) {
      row.classList.toggle("fv-lit", Number(row.dataset.step) === this.step);
    }
    this.showLegend(this.step);
    this.player.go(this.step);
    this.stage.go(this.step);
  }

  // A table's row and the marks of its subject light each other.
  linked(row, subject) {
    const light = (lit) => {
      this.stage.light(lit);
      this.lightRows(lit, false);
    };
    row.addEventListener("pointerenter", () => light(litBy(subject)));
    row.addEventListener("pointerleave", () => light(null));
    row.addEventListener("click", () => row.dataset.step || this.stage.handlers.onPin(litBy(subject)));
    return { row, subject };
  }

  lightRows(lit, scrolling) {
    for (const { row, subject } of this.rows ?? []) {
      if (!row.classList.toggle("fv-pointed", isLit(subject, lit ?? this.stage.pinned)) || !scrolling) continue;
      const scroller = row.closest(".fv-scroller");
      const [own, frame] = [row, scroller].map((each) => each.getBoundingClientRect());
      if (own.top < frame.top || own.bottom > frame.bottom) scroller.scrollTop += own.bottom - frame.bottom;
    }
  }

  showLegend(step) {
    const own = this.board.tool && this.tool?.legend;
    this.keep(this.parts.legend, own ? legend("", own) : this.legends[this.board.legends.of_step[step]]);
  }

  // A tool lets the user work on the first picture. It lasts as long as the boards have one of its kind.
  useTool(data) {
    const [canvas] = this.stage.canvases;
    const Kind = TOOLS[data?.kind];
    if (this.tool?.constructor !== Kind) {
      this.tool?.remove();
      const onLegend = () => this.showLegend(this.step);
      this.tool = Kind && new Kind({ canvas, ...this.parts, handlers: this.handlers, onLegend });
      if (canvas) canvas.tool = this.tool;
    }
    this.tool?.show(data);
  }

  // Another view of the widget, or the kernel, may have changed a student's moves.
  followMoves(moves) {
    const { tool } = this.board ?? {};
    if (tool?.key && JSON.stringify(moves[tool.key] ?? []) !== JSON.stringify(this.tool.moves)) this.tool.show(tool);
  }

  mark(selected, opened) {
    this.marked = [selected, opened];
    if (!this.board?.points) return;
    const nodes = this.points.mark(selected, opened);
    this.stage.pin(nodes && { nodes: new Set(nodes) });
  }

  async painted() {
    const plots = [...this.stage.inUse, ...(this.points?.plots ?? [])];
    await Promise.all(plots.map((plot) => plot.applied));
    await new Promise(requestAnimationFrame).then(nextTask);
  }

  remove() {
    this.player.pause();
    this.life.abort();
    this.tool?.remove();
    this.sizes.disconnect();
    for (const plot of this.points?.plots ?? []) plot.remove();
    this.stage.remove();
    // JupyterLab holds on to a closed view, and so to this panel.
    Object.assign(this, { board: null, points: null, tool: null, rows: [] });
    this.root.replaceChildren();
    this.parts.beside.replaceChildren();
    this.root.remove();
  }

  // Puts the text beside the pictures or above them, whichever leaves them larger.
  arrange() {
    if (!this.board || !this.body.clientWidth) return;
    const scaleWith = (layout) => {
      this.place(layout);
      return this.stage.fittingScale();
    };
    if (this.board.points) this.place("points");
    else {
      const [above, beside] = ["above", "beside"].map(scaleWith);
      const roomy = this.body.clientWidth >= NARROWEST_BESIDE;
      const bonus = this.parts.beside.children.length ? BESIDE_BONUS : 1 / BESIDE_BONUS ** 2;
      if (!roomy || beside * bonus < Math.min(above, this.stage.comfortableScale())) this.place("above");
    }
    // Long names in a table get the width that the pictures leave.
    const spare = this.stage.root.clientWidth - this.stage.fittingScale() * this.stage.width;
    if (this.body.dataset.layout === "beside" && this.tables.length)
      this.body.style.setProperty("--spare", `${spare}px`);
    this.stage.fit();
  }

  place(layout) {
    const { beside, sentence, legend: keys } = this.parts;
    this.body.dataset.layout = layout;
    this.body.style.removeProperty("--spare");
    const code = this.code.length ? [element("div", "fv-code", ...this.code)] : [];
    if (this.tool?.aside) code.push(this.tool.aside);
    const narrow = this.tables.filter((_, i) => this.board.tables[i].header.length <= MOST_COLUMNS_BESIDE);
    const shown = { points: [this.points?.side], beside: [...code, ...narrow], above: [] }[layout];
    const others = [...code, ...this.tables].filter((each) => !shown.includes(each));
    this.keep(beside, shown);
    this.keep(this.details.sheet, others);
    this.details.button.hidden = !others.length;
    // A table that is usually beside the picture must not vanish into a menu.
    const details = [this.details.button];
    const [inBar, inMenu] = layout === "above" && narrow.length ? [details, []] : [[], details];
    const extras = [this.player.options, this.board.points && this.points.tools, ...inMenu, this.fullScreen];
    this.keep(this.menu.sheet, extras.filter(Boolean));
    this.keep(
      this.bar,
      [this.player.root, this.tool?.controls, ...inBar, this.help.button, this.menu.button].filter(Boolean),
    );
    if (!others.length) this.details.open(false);
    // The caption has the height of the longest one, or the picture would jump from step to step.
    const now = [...sentence.childNodes];
    sentence.style.minHeight = "";
    sentence.textContent = this.board.steps.reduce((a, b) => (a.caption.length < b.caption.length ? b : a)).caption;
    if (layout !== "beside" || code.length) sentence.style.minHeight = `${sentence.offsetHeight}px`;
    sentence.replaceChildren(...now);
    // So has the legend.
    const length = (nodes) => nodes.reduce((sum, node) => sum + node.textContent.length + 6 * node.children.length, 0);
    keys.style.minHeight = "";
    keys.replaceChildren(...this.legends.reduce((a, b) => (length(a) < length(b) ? b : a)));
    keys.style.minHeight = `${keys.offsetHeight}px`;
    this.showLegend(this.step);
  }

  // Replacing children with themselves would lose the focus and the scroll position.
  keep(parent, children) {
    const same = children.length === parent.children.length && children.every((c, i) => c === parent.children[i]);
    if (!same) parent.replaceChildren(...children);
  }

  recolour(palette) {
    this.palette = palette;
    this.stage.restyle({ palette });
    if (!this.board?.points) return;
    this.points.show(this.board.points, palette);
    this.mark(...this.marked);
  }

  clamped(step) {
    return Math.min(Math.max(step, 0), this.board.steps.length - 1);
  }

  press(key, event) {
    if (!this.board) return false;
    if (this.tool?.press(key, event)) return true;
    if (event.ctrlKey || event.metaKey) return false;
    if (key === "Escape") for (const popup of this.popups) popup.open(false);
    if (key === "f") this.fullScreen.click();
    return key === "f" || this.player.press(key) || (document.activeElement === this.root && this.stage.press(key));
  }
}
