// A board on the page: pictures, player, pseudocode, caption, legend and tables.

import { Canvas } from "./canvas.js";
import { element, followTheme } from "./dom.js";
import { Player } from "./player.js";
import { legend, table } from "./text.js";

export class BoardPanel {
  constructor(host, plotJson, { onStep = () => {}, onNode = () => {} } = {}) {
    this.root = element("div", "fv-board tex2jax_ignore mathjax_ignore");
    this.root.tabIndex = 0;
    this.root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the arrow keys
    this.request = (step) => {
      this.go(step);
      onStep(this.step);
    };
    this.player = new Player(this.request);
    this.canvases = [];
    this.inUse = [];
    this.newCanvas = () => new Canvas(plotJson, { onNode, onGroup: (group) => this.light(group) });
    this.root.addEventListener("pointerdown", () => this.root.focus({ preventScroll: true }), true);
    this.root.addEventListener("keydown", (event) => this.press(event));
    host.append(this.root);
    this.stopFollowing = followTheme(this.root, (palette) => {
      this.palette = palette;
      for (const canvas of this.inUse) canvas.restyle({ palette });
    });
  }

  show(board, step) {
    this.board = board;
    this.lit = "";
    this.player.show(board);
    this.code = board.pseudocode.map((line) => element("div", "", line));
    this.heading = element("div", "fv-heading");
    this.sentence = element("div", "fv-sentence");
    const caption = element("div", "fv-caption", this.heading, this.sentence);
    caption.setAttribute("aria-live", "polite");

    const pictures = board.rows.flat();
    while (this.canvases.length < pictures.length) this.canvases.push(this.newCanvas());
    this.inUse = this.canvases.slice(0, pictures.length);
    const hosts = this.inUse.map((canvas) => canvas.host);
    const rows = board.rows.map((row) => element("div", "fv-row", ...hosts.splice(0, row.length)));
    const stage = element("div", "fv-stage", ...rows, element("div", "fv-legend", ...legend(board.legend)));
    const tables = board.tables.map((each) => table(each, this.request));
    const about = element("div", "fv-about", board.about);
    if (board.rows.some((row) => row.length > 1)) {
      this.root.replaceChildren(this.player.root, caption, stage, about, ...tables);
    } else {
      const code = this.code.length ? [element("div", "fv-code", ...this.code)] : [];
      const side = element("div", "fv-side", ...code, caption, ...tables);
      this.root.replaceChildren(this.player.root, element("div", "fv-body", stage, side), about);
    }
    this.root.dataset.track = board.track;
    this.inUse.forEach((canvas, i) => canvas.show(pictures[i], this.clamped(step), this.palette));
    this.go(step);
  }

  go(step) {
    this.step = this.clamped(step);
    const { title, caption, line } = this.board.steps[this.step];
    this.root.dataset.step = this.step;
    this.heading.textContent = title;
    this.sentence.textContent = caption;
    this.code.forEach((row, i) => row.classList.toggle("fv-lit", i === line));
    for (const row of this.root.querySelectorAll("tr[data-step]")) {
      row.classList.toggle("fv-lit", Number(row.dataset.step) === this.step);
    }
    this.player.go(this.step);
    for (const canvas of this.inUse) canvas.go(this.step);
  }

  remove() {
    this.player.pause();
    this.stopFollowing();
    for (const canvas of this.canvases) canvas.remove();
    this.root.remove();
  }

  clamped(step) {
    return Math.min(Math.max(step, 0), this.board.steps.length - 1);
  }

  light(group) {
    this.lit = group === this.lit ? "" : group;
    for (const canvas of this.inUse) canvas.restyle({ lit: this.lit });
  }

  press(event) {
    const ownKeys = event.target.tagName === "SELECT" || (event.target.tagName === "BUTTON" && event.key === " ");
    if (!this.board || ownKeys || event.ctrlKey || event.metaKey || event.altKey) return;
    if (this.player.press(event.key)) {
      event.preventDefault();
      event.stopPropagation();
    }
  }
}
