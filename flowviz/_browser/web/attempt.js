// One student's run of an algorithm by hand: the rules, and what is said about each move.

import { isWithin, readings } from "./amounts.js";
import { Residual } from "./residual.js";

const ROUNDING = 1e-4; // of an amount that is shown behind a "≈"

// A stored amount that is not marked as strict was judged by these two rules, and has to replay as it was judged.
const looseReadings = (typed) =>
  typed.trim() ? [typed.replaceAll(",", ""), typed.replace(",", ".")].map(Number).filter(Number.isFinite) : [];
const looseSlack = (amount) => (`${amount}`.length > 7 ? 6e-4 * amount : 0);

export class Attempt {
  constructor(task) {
    this.task = task;
    this.log = [];
    this.mistakes = 0;
    this.hints = 0;
    // A state never changes, so undoing is going back to an earlier one.
    const network = new Residual(this.task);
    const levels = this.levelsIn(network);
    // `path` is being clicked, and `paths` have been pushed.
    this.states = [{ network, value: 0n, path: [], paths: [], phase: "path", side: [], levels }];
    this.said = { text: "" };
  }

  get state() {
    return this.states.at(-1);
  }

  move([name, ...given]) {
    const moves = { node: this.clickNode, amount: this.push, claim: this.claim, check: this.checkCut };
    const others = { path: this.takePath, hint: this.hint, undo: this.undo, restart: this.restart };
    this.said = (moves[name] ?? others[name]).call(this, ...given) ?? { text: "" };
  }

  advance(changes, text = "") {
    this.states.push({ ...this.state, ...changes });
    return { text, verdict: text ? "right" : "" };
  }

  mistake(text) {
    this.mistakes++;
    this.log.push(`Mistake: ${text}`);
    return { text, verdict: "wrong" };
  }

  route(...path) {
    return path.map((node) => this.task.nodes[node].name).join(" → ");
  }

  levelsIn(network) {
    if (this.task.rule !== "levels") return null;
    return new Map([...network.search()].map(([node, path]) => [node, path.length - 1]));
  }

  onLevelGraph(levels) {
    return (tail, head) => !levels || levels.get(head) === levels.get(tail) + 1;
  }

  clickNode(node) {
    const { phase, path, side } = this.state;
    const { sources, sinks } = this.task;
    if (phase === "cut") {
      if (sources.includes(node)) return { text: "The source always lies on the source's side." };
      if (sinks.includes(node))
        return this.mistake("A cut parts the sink from the source, so the sink cannot join it.");
      return this.advance({ side: side.includes(node) ? side.filter((each) => each !== node) : [...side, node] });
    }
    if (phase === "done") return this.said;
    if (path.includes(node)) {
      const kept = path.indexOf(node) + (node === path.at(-1) ? 0 : 1);
      return this.advance({ path: path.slice(0, kept), phase: "path" });
    }
    if (phase === "amount") return { text: "The path has reached the sink. Say how much it carries." };
    if (sources.includes(node)) return this.advance({ path: [node] });
    if (!path.length && sources.length > 1) return { text: "A path begins at one of the sources." };
    return this.extend(path.length ? path : [sources[0]], node);
  }

  extend(path, head) {
    const { network, levels } = this.state;
    const tail = path.at(-1);
    const [edges, step] = [network.between(tail, head), this.route(tail, head)];
    if (!edges.length) return this.mistake(`There is no edge between ${step.replace("→", "and")}.`);
    if (!network.room(tail, head)) {
      if (edges.some(({ capacity }) => capacity)) return this.mistake(`${step} is full, so it has no room for more.`);
      return this.mistake(`${step} has no capacity in that direction, and no flow to take back.`);
    }
    if (!this.onLevelGraph(levels)(tail, head)) {
      const [from, to] = [tail, head].map((node) => levels.get(node) ?? "none");
      return this.mistake(`${step} is off the level graph: it goes from level ${from} to level ${to}, not one up.`);
    }
    if (!this.task.sinks.includes(head)) return this.advance({ path: [...path, head] });
    const fewest = network.shortestPath().length - 1;
    if (this.task.rule !== "any" && path.length > fewest) {
      const told = `${this.route(...path, head)} is not a shortest path: it has ${path.length} edges, and the shortest has ${fewest}.`;
      this.advance({ path: [] });
      return this.mistake(told);
    }
    return this.advance({ path: [...path, head], phase: "amount" });
  }

  // Clicks a whole path and fills it. It stops at a click that the rules refuse. Only the kernel sends this move.
  takePath(nodes) {
    if (["cut", "done"].includes(this.state.phase)) return this.said;
    if (this.state.path.length) this.advance({ path: [], phase: "path" });
    for (const node of nodes) {
      const said = this.clickNode(node);
      if (this.state.path.at(-1) !== node) return said;
    }
    if (this.state.phase === "amount") return this.fill();
  }

  push(typed, strict) {
    const { network, path, phase } = this.state;
    if (phase !== "amount") return { text: "First click a path from the source to the sink." };
    const units = network.bottleneck(path);
    const amount = network.exact(units);
    const values = (strict ? readings : looseReadings)(typed);
    if (!values.length) return { text: "Type a number, such as 3 or 2.5." };
    const slack = strict ? this.slack(path, units) : looseSlack(Number(amount));
    if (!values.some((value) => isWithin(value, amount, slack))) {
      if (values[0] < amount)
        return this.mistake(`Every edge of ${this.route(...path)} has room for more than ${typed}.`);
      const place = path.slice(1).findIndex((head, i) => network.room(path[i], head) === units);
      return this.mistake(
        `${typed} is too much: ${this.route(...path.slice(place, place + 2))} does not have that much room.`,
      );
    }
    return this.fill();
  }

  fill() {
    const { network, path, paths, levels, value } = this.state;
    const units = network.bottleneck(path);
    const after = network.pushed(path, units);
    const undone = path.slice(1).flatMap((head, i) => {
      return network.between(path[i], head).some(({ flow }) => flow < 0n) ? [this.route(head, path[i])] : [];
    });
    let text = `${this.route(...path)} carries ${network.written(units)}, so the flow is ${network.written(value + units)}.`;
    this.log.push(text);
    if (undone.length) text += ` It takes flow back from ${undone.join(" and ")}.`;
    const blocking = levels && !after.shortestPath(undefined, this.onLevelGraph(levels));
    if (blocking) text += " No path is left on that level graph: the flow is blocking.";
    // The new levels would show whether the flow is maximum, so they wait for the next click.
    const next = { network: after, value: value + units, path: [], phase: "path", levelsHidden: blocking };
    return this.advance({ ...next, paths: [...paths, path], levels: blocking ? this.levelsIn(after) : levels }, text);
  }

  // The student works from the numbers on the edges. Where those are rounded, the answer may be off by as much.
  slack(path, units) {
    const { network } = this.state;
    const edges = path.slice(1).flatMap((head, i) => {
      return network.room(path[i], head) === units ? network.between(path[i], head) : [];
    });
    const shown = [units, ...edges.flatMap(({ capacity, flow }) => [capacity, flow < 0n ? -flow : flow])];
    const rounded = shown.filter((each) => network.written(each).startsWith("≈"));
    return ROUNDING * rounded.reduce((sum, each) => sum + network.amount(each), 0);
  }

  claim() {
    const { network, value, phase } = this.state;
    if (phase === "cut" || phase === "done") return this.said;
    if (network.shortestPath()) {
      return this.mistake("A path is still open. Remember that a path may go against an edge that carries flow.");
    }
    this.log.push(`Claimed that ${network.written(value)} is the maximum.`);
    return this.advance({ phase: "cut", path: [], side: [...this.task.sources] }, "No path is left. Now prove it.");
  }

  checkCut() {
    const { network, value, side, phase } = this.state;
    if (phase !== "cut") return this.said;
    const outside = [...this.task.nodes.keys()].filter((node) => !side.includes(node));
    const steps = side.flatMap((tail) => outside.map((head) => [tail, head]));
    const capacities = steps
      .flatMap((step) => network.between(...step).map(({ capacity }) => capacity))
      .filter(Boolean);
    const total = capacities.reduce((a, b) => a + b, 0n);
    const sum = `${capacities.map((each) => network.written(each)).join(" + ")} = `.repeat(capacities.length > 1);
    const cut = `The cut around {${side.map((node) => this.route(node)).join(", ")}} has capacity ${sum}${network.written(total)}`;
    const open = steps.find((step) => network.room(...step));
    if (open) {
      const backwards = network.between(...open).some(({ flow }) => flow < 0n);
      const why = backwards
        ? `${this.route(open[1], open[0])} carries flow back across it`
        : `${this.route(...open)} still has room`;
      return this.mistake(`${cut}, but the flow is ${network.written(value)}: ${why}.`);
    }
    const text = `${cut}, which equals the flow. No flow can be larger.`;
    this.log.push(text);
    return this.advance({ phase: "done" }, text);
  }

  hint() {
    if (this.state.phase === "done") return this.said;
    const text = this.nextHint();
    this.hints++;
    this.log.push(`Hint: ${text}`);
    return { text };
  }

  nextHint() {
    const { network, path, phase, side, levels } = this.state;
    if (phase === "amount") {
      const rooms = path.slice(1).map((head, i) => network.written(network.room(path[i], head)));
      return `The path's edges have room for ${rooms.join(", ")}. The least of these decides.`;
    }
    if (phase === "cut") {
      const reached = [...network.search().keys()];
      const [lacking, extra] = [reached.find((n) => !side.includes(n)), side.find((n) => !reached.includes(n))];
      if (lacking !== undefined) return `The source still reaches ${this.route(lacking)} along edges with room.`;
      return extra === undefined
        ? "You have marked all that the source reaches."
        : `The source does not reach ${this.route(extra)}.`;
    }
    const shortest = network.shortestPath();
    if (!shortest) return "No path with room is left, so the flow is maximum.";
    const allowed = (tail, head) => !path.includes(head) && this.onLevelGraph(levels)(tail, head);
    const onwards = network.shortestPath(path.length ? [path.at(-1)] : undefined, allowed);
    const tooLong =
      this.task.rule !== "any" && onwards && Math.max(path.length - 1, 0) + onwards.length > shortest.length;
    if (!onwards || tooLong)
      return `No ${tooLong ? "shortest " : ""}path goes on from ${this.route(path.at(-1))}. Click it to step back.`;
    return `Try ${this.route(...onwards.slice(0, 2))}.`;
  }

  undo() {
    if (this.states.length < 2) return { text: "There is nothing to undo." };
    const { value, phase } = this.states.pop();
    if (value !== this.state.value || phase === "done") this.log.push("Undid that.");
  }

  restart() {
    this.log.push("Started again.");
    this.states.push(this.states[0]);
    return { text: "Undo brings your flow back." };
  }
}
