// A network at its own coordinates: a dot per node, or a square on a grid. _drawing/atlas/places.py paints the same
// for print.

import { RARE, SMALLEST_DOT } from "./python.js";

const REACH = 4; // pixels by which the pointer may miss a node

// The rarest colour goes on top. The first is the ground, and lies under all.
const paintingOrder = (sizes) => [...sizes.keys()].slice(1).sort((a, b) => sizes[b] - sizes[a]);
const smallestDot = (own, sizes) => (own && sizes[own] < RARE ? 3 * SMALLEST_DOT : SMALLEST_DOT);

export class Places {
  constructor({ degrees, points, radii, squares, edges, ground }) {
    Object.assign(this, { degrees, points, radii, squares, edges, ground });
  }

  // Dots are painted without smoothing, so they get two pixels for each one of the page.
  pixelRatio(ofScreen) {
    return Math.max(2, ofScreen);
  }

  centre(node) {
    return [this.points[2 * node], this.points[2 * node + 1]];
  }

  // The node whose dot shows at a point: of the colour on top, the largest. Beside all dots, it is the nearest.
  // `pixel` is a pixel of the page in the unit square, and the rest is what `paint` has noted.
  nodeAt(x, y, pixel, { view, classes, sizes }) {
    const [column, row] = [Math.floor(view.left + x * view.size), Math.floor(view.top + y * view.size)];
    const ranks = new Uint8Array(sizes.length);
    for (const [place, own] of paintingOrder(sizes).entries()) ranks[own] = place + 1;
    let best = { node: -1, merits: [-1, 0, -REACH * pixel * view.size] };
    for (let node = 0; node < classes.length; node++) {
      const dot = this.dot(view, node, smallestDot(classes[node], sizes));
      const distance = Math.hypot(dot.x - column - 0.5, dot.y - row - 0.5);
      if (distance > 2 * dot.radius + REACH * pixel * view.size) continue;
      const [first, end] = this.span(dot, row);
      const covers = first <= column && column < end;
      const merits = covers ? [ranks[classes[node]], dot.radius, -distance] : [-1, 0, dot.radius - distance];
      if (merits.map((merit, i) => merit - best.merits[i]).find(Boolean) > 0) best = { node, merits };
    }
    return best.node;
  }

  paint(context, view, { classes, colours }, cache, drawDensity) {
    const { width, height } = view;
    const words = new Uint32Array(new Uint8Array(colours.flatMap((colour) => [...colour, 255])).buffer);
    const key = JSON.stringify([view, colours[0]]);
    if (cache.key !== key) {
      if (this.edges) drawDensity(this.edges);
      const ground = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
      for (let node = 0; node < classes.length; node++) this.stamp(ground, view, node, words[0], SMALLEST_DOT);
      Object.assign(cache, { key, ground });
    }
    const output = cache.ground.slice();
    const sizes = new Uint32Array(colours.length);
    for (let node = 0; node < classes.length; node++) sizes[classes[node]]++;
    for (const own of paintingOrder(sizes)) {
      for (let node = classes.indexOf(own); node >= 0; node = classes.indexOf(own, node + 1)) {
        this.stamp(output, view, node, words[own], smallestDot(own, sizes));
      }
    }
    Object.assign(cache, { view, classes, sizes });
    context.putImageData(new ImageData(new Uint8ClampedArray(output.buffer), width, height), 0, 0);
  }

  // A node's middle and radius, in pixels of the canvas.
  dot({ left, top, size, unit, zoom }, node, smallest) {
    // Dots grow more slowly than the zoom, so that a crowd comes apart.
    const grown = this.squares ? this.radii[node] * size : (this.radii[node] * size) / Math.sqrt(Math.max(zoom, 1));
    const radius = Math.max(grown, this.squares ? 0.5 : smallest * unit);
    return { x: left + this.points[2 * node] * size, y: top + this.points[2 * node + 1] * size, radius };
  }

  // The columns that a dot covers in a row: the first, and the one after the last.
  span({ x, y, radius }, row) {
    if (row < Math.round(y - radius) || row >= Math.round(y + radius)) return [0, 0];
    const half = this.squares ? radius : Math.sqrt(Math.max(radius ** 2 - (row + 0.5 - y) ** 2, 0.25));
    return [Math.round(x - half), Math.round(x + half)];
  }

  stamp(output, view, node, word, smallest) {
    const { width, height } = view;
    const dot = this.dot(view, node, smallest);
    for (let row = Math.max(0, Math.round(dot.y - dot.radius)); row < Math.min(height, dot.y + dot.radius); row++) {
      const [first, end] = this.span(dot, row);
      for (let column = Math.max(0, first); column < Math.min(width, end); column++)
        output[row * width + column] = word;
    }
  }
}
