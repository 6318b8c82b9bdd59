// Your turn: the student clicks paths, says what they carry, and proves the flow maximum with a cut.

import { Attempt } from "./attempt.js";
import { saveFile } from "./boot.js";
import { button, element } from "./dom.js";
import { curve, dot, text } from "./pen.js";
import { ask } from "./question.js";

const VERDICTS = { right: "Right. ", wrong: "Not quite. " };
const PATHS = { any: "a path with room", shortest: "a shortest path with room", levels: "a path on the level graph" };
const NOT_YOURS = "If these moves are not yours, press New student.";
const CHOSEN = { colour: "choice", width: 9, alpha: 0.35 };
const CUT = { colour: "cut", width: 8, alpha: 0.42 };

export class Practice {
  constructor({ canvas, heading, sentence, handlers, onLegend }) {
    Object.assign(this, { canvas, heading, sentence, handlers });
    this.residual = Object.assign(element("input"), { type: "checkbox" });
    this.residual.addEventListener("change", () => {
      onLegend();
      this.draw();
    });
    // Only a page has a name to ask for: it is what gets handed in.
    this.name = Object.assign(element("input", "fv-entry fv-name"), { placeholder: "your name", maxLength: 80 });
    this.name.setAttribute("aria-label", "Your name");
    Object.assign(this.name, { hidden: !handlers.onName, value: handlers.storedName?.() ?? "" });
    this.name.addEventListener("input", () => handlers.onName(this.name.value));
    this.amount = element("input", "fv-entry");
    this.amount.setAttribute("aria-label", "It carries");
    Object.assign(this.amount, { placeholder: "it carries…", inputMode: "decimal" });
    const push = () => this.move("amount", this.amount.value, "strict");
    this.amount.addEventListener("keydown", ({ key }) => key === "Enter" && push());
    this.buttons = {
      push: button("Push", "Push this much along the path", push),
      claim: button("It is maximum", "It is maximum: no path is left", () => this.move("claim")),
      check: button("Check cut", "Check cut", () => this.move("check")),
      hint: button("Hint", "Hint", () => this.move("hint")),
      undo: button("Undo", "Undo", () => this.move("undo")),
      restart: button("Start again", "Start again", () => this.move("restart")),
      fresh: button("New student", "New student: clear the moves and the name", () => this.offerFreshStart()),
      save: button("Save my moves", "Save my moves, to hand in", () => {
        this.catchUp();
        saveFile(`moves-${this.task.key}.txt`, this.report());
      }),
    };
    const { fresh, save, ...moves } = this.buttons;
    const residual = element("label", "fv-check", this.residual, "Residual network");
    this.controls = element("div", "fv-tools", this.amount, ...Object.values(moves), residual, this.name, save);
    if (handlers.forget) this.controls.append(fresh);
    this.list = element("ol", "fv-scroller fv-moves");
    this.list.tabIndex = 0;
    this.aside = element("div", "fv-table", element("div", "fv-heading", "Your moves"), this.list);
  }

  show(task) {
    this.replay(task);
    this.note = this.handlers.forget && this.moves.length ? NOT_YOURS : "";
    this.draw();
  }

  replay(task) {
    this.task = task;
    this.moves = [...(this.handlers.movesOf(task.key) ?? [])];
    this.attempt = new Attempt(task);
    try {
      for (const move of this.moves) this.attempt.move(move);
    } catch {
      [this.moves, this.attempt] = [[], new Attempt(task)]; // what was stored is not a run of this network
    }
  }

  // Takes over what the page's other tabs have stored. Returns whether the moves have changed.
  catchUp() {
    if (this.handlers.nameChanged?.()) this.name.value = this.handlers.storedName() ?? "";
    if (!this.handlers.movesChanged?.(this.task.key)) return false;
    this.replay(this.task);
    this.note = "The moves were changed in another tab.";
    this.draw();
    return true;
  }

  offerFreshStart() {
    const question = "Clear the name and all moves of this exercise? This cannot be undone.";
    ask(question, { yes: "Clear them", no: "Keep them" }, () => {
      this.handlers.forget(this.task.key);
      this.name.value = "";
      this.show(this.task);
      this.name.focus({ preventScroll: true });
    });
  }

  // The entries that take the place of the board's legend, if any.
  get legend() {
    return this.residual.checked ? this.task.residual_legend : null;
  }

  choose(target) {
    if (target?.mark.node >= 0) this.move("node", target.mark.node);
  }

  move(...move) {
    if (this.catchUp()) return; // the move was meant for an older picture
    const before = this.attempt.state.phase;
    this.moves.push(move);
    this.attempt.move(move);
    this.note = this.handlers.forget && move[0] === "restart" ? NOT_YOURS : "";
    this.handlers.onMoves(this.task.key, [...this.moves], structuredClone(this.attempt.state.paths));
    this.draw();
    const { phase } = this.attempt.state;
    if (phase === "amount") {
      this.amount.focus({ preventScroll: true });
      this.amount.select(); // so that the next try replaces a wrong one
    } else if (phase !== before) this.controls.closest(".fv-board").focus({ preventScroll: true });
  }

  draw() {
    const { state, said, log } = this.attempt;
    const { phase, network, value, path } = state;
    const start = state.levelsHidden
      ? "Is the flow maximum? If not, click the source: that shows the next level graph."
      : `Click the nodes of ${PATHS[this.task.rule]}.`;
    const prompts = {
      path: path.length ? `Go on from ${this.attempt.route(...path)}.` : start,
      amount: `How much can ${this.attempt.route(...path)} carry?`,
      cut: "Click the nodes on the source's side of a cut that the flow fills.",
      done: this.score(),
    };
    this.heading.textContent = `${phase === "done" ? "Done" : this.task.title}: your flow is ${network.written(value)}`;
    const verdict = said.verdict ? [element("b", `fv-${said.verdict}`, VERDICTS[said.verdict])] : [];
    this.sentence.replaceChildren(...verdict, said.text && `${said.text}\n`, prompts[phase]);
    if (this.note) this.sentence.append("\n", element("span", "fv-note", this.note));
    const offered = { push: "amount", claim: "path", check: "cut" };
    for (const [name, when] of Object.entries(offered)) this.buttons[name].hidden = phase !== when;
    this.amount.hidden = phase !== "amount";
    if (this.amount.hidden) this.amount.value = "";
    this.buttons.hint.hidden = phase === "done";
    this.list.replaceChildren(...log.map((line) => element("li", "", line)));
    this.list.scrollTop = this.list.scrollHeight;
    this.canvas.overlay(this.marks(state));
  }

  marks({ network, path, side, levels, levelsHidden, phase }) {
    const marks = { lines: [], heads: [], dots: [], texts: [] };
    const onPath = (tail, head) => path.some((node, i) => node === tail && path[i + 1] === head);
    const leaves = (tail, head) => side.includes(tail) && !side.includes(head);
    for (const { tail, head, line, label } of this.residual.checked ? this.task.rooms : []) {
      const room = network.room(tail, head);
      if (!room) continue;
      const colour = network.between(tail, head).some(({ capacity }) => capacity) ? "ink" : "saturated";
      if (onPath(tail, head)) marks.lines.push(curve(line.curve, CHOSEN));
      if (leaves(tail, head)) marks.lines.push(curve(line.curve, CUT));
      marks.lines.push(curve(line.curve, { colour, width: 1.7 }));
      marks.heads.push(curve(line.head, { colour }));
      marks.texts.push(text(label, network.written(room), { colour }));
    }
    for (const [index, edge] of this.residual.checked ? [] : this.task.edges.entries()) {
      const [flow, capacity] = [network.flows[index], BigInt(edge.capacity)];
      const [size, drawn] = flow < 0n ? [-flow, edge.against] : [flow, edge.along];
      const colour = !size ? "edge" : size < capacity ? "ink" : "saturated";
      if (onPath(edge.tail, edge.head) || onPath(edge.head, edge.tail)) marks.lines.push(curve(drawn.curve, CHOSEN));
      if (leaves(edge.tail, edge.head) || (!this.task.directed && leaves(edge.head, edge.tail))) {
        marks.lines.push(curve(drawn.curve, CUT));
      }
      marks.lines.push(curve(drawn.curve, { colour, width: size ? 2.2 : 1.3 }));
      if (size || this.task.directed) marks.heads.push(curve(drawn.head, { colour }));
      const numbers = `${network.written(size)}/${network.written(capacity)}`;
      marks.texts.push(text(edge.label, numbers, { colour: size ? colour : "muted" }));
    }
    for (const [index, node] of this.task.nodes.entries()) {
      if (side.includes(index)) marks.dots.push(dot(node, { colour: "source_side" }));
      if (path.includes(index)) {
        marks.dots.push(dot({ ...node, radius: node.radius + 3 }, { shape: "ring", colour: "choice", outline: "ink" }));
      }
      const showsLevels = ["path", "amount"].includes(phase) && (!levelsHidden || path.length);
      if (showsLevels && levels?.has(index) && node.level) {
        marks.texts.push(text(node.level, `level ${levels.get(index)}`, { colour: "forward_text" }));
      }
    }
    return marks;
  }

  score() {
    const counted = (amount, noun) => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
    return `You made ${counted(this.attempt.mistakes, "mistake")} and took ${counted(this.attempt.hints, "hint")}.`;
  }

  report() {
    const moves = this.attempt.log.map((line, i) => `${i + 1}. ${line}`);
    const end = `${this.attempt.state.phase === "done" ? "" : "Not finished. "}${this.score()}`;
    const name = this.name.value.trim() ? [`Name: ${this.name.value.trim()}`] : [];
    return [`${this.task.title} by hand: ${this.task.subject}`, ...name, "", ...moves, "", end, ""].join("\n");
  }

  press(key, { ctrlKey, metaKey }) {
    if (key !== "z" || !(ctrlKey || metaKey)) return false;
    this.move("undo");
    return true;
  }

  remove() {
    this.canvas.overlay({});
  }
}
