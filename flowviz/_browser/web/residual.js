// A small network with a flow that a student builds. Amounts are whole units, so nothing is ever rounded.

import { written } from "./amounts.js";

const least = (amounts) => amounts.reduce((a, b) => (b < a ? b : a));

export class Residual {
  constructor(task, flows = task.edges.map(() => 0n)) {
    Object.assign(this, { task, flows });
  }

  // The edges between two nodes. `sign` is 1 for one that is listed from `tail` to `head`.
  between(tail, head) {
    return this.task.edges.flatMap((edge, index) => {
      const sign = edge.tail === tail && edge.head === head ? 1n : edge.tail === head && edge.head === tail ? -1n : 0n;
      const capacity = sign > 0n || !this.task.directed ? BigInt(edge.capacity) : 0n;
      const flow = sign * this.flows[index];
      return sign ? [{ index, sign, capacity, flow, room: capacity - flow }] : [];
    });
  }

  room(tail, head) {
    return this.between(tail, head).reduce((sum, { room }) => sum + room, 0n);
  }

  bottleneck(path) {
    return least(path.slice(1).map((head, i) => this.room(path[i], head)));
  }

  // Returns the network after pushing along a path. Flow the other way is taken back first.
  pushed(path, units) {
    let after = this;
    for (const [i, head] of path.slice(1).entries()) {
      let left = units;
      for (const undoing of [true, false]) {
        const flows = [...after.flows];
        for (const { index, sign, flow, room } of after.between(path[i], head)) {
          const share = least([left, undoing ? (flow < 0n ? -flow : 0n) : room]);
          flows[index] += sign * share;
          left -= share;
        }
        after = new Residual(this.task, flows);
      }
    }
    return after;
  }

  // Searches breadth first along steps that have room and are `allowed`. Maps each node found to its path.
  search(starts = this.task.sources, allowed = () => true) {
    const paths = new Map(starts.map((node) => [node, [node]]));
    for (const [tail, path] of paths) {
      for (const head of this.task.nodes.keys()) {
        if (!paths.has(head) && this.room(tail, head) && allowed(tail, head)) paths.set(head, [...path, head]);
      }
    }
    return paths;
  }

  shortestPath(starts, allowed) {
    return [...this.search(starts, allowed).values()].find((path) => this.task.sinks.includes(path.at(-1)));
  }

  // Turns units into the user's numbers. They can exceed what a double holds, so the division comes first.
  amount(units) {
    const { numerator, denominator, infinity } = this.task.unit;
    if (infinity && units >= BigInt(infinity) / 2n) return Infinity;
    const product = units * BigInt(numerator);
    const shift = Math.max(0, 25 + denominator.length - `${product}`.length);
    return Number(`${(product * 10n ** BigInt(shift)) / BigInt(denominator)}e-${shift}`);
  }

  // Whole numbers stay BigInts, which keep every digit.
  exact(units) {
    const { numerator, denominator } = this.task.unit;
    const amount = this.amount(units);
    return numerator === "1" && denominator === "1" && amount !== Infinity ? units : amount;
  }

  written(units) {
    return written(this.exact(units));
  }
}
