// A network at its own coordinates: a dot per node, or a square on a grid. _drawing/atlas/places.py paints the same
// for print.

import { RARE, SMALLEST_DOT } from "./python.js";

const REACH = 4; // pixels by which the pointer may miss a node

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

  // `pixel` is a pixel's size in the unit square.
  nodeAt(x, y, pixel) {
    const { points, radii } = this;
    let [nearest, least] = [-1, Infinity];
    for (let node = 0; node < radii.length; node++) {
      const squared = (points[2 * node] - x) ** 2 + (points[2 * node + 1] - y) ** 2;
      if (squared < least) [nearest, least] = [node, squared];
    }
    return Math.sqrt(least) <= 1.42 * radii[nearest] + REACH * pixel ? nearest : -1;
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
    // The rarest colour goes on top.
    const sizes = new Uint32Array(colours.length);
    for (let node = 0; node < classes.length; node++) sizes[classes[node]]++;
    for (const own of [...sizes.keys()].slice(1).sort((a, b) => sizes[b] - sizes[a])) {
      for (let node = classes.indexOf(own); node >= 0; node = classes.indexOf(own, node + 1)) {
        this.stamp(output, view, node, words[own], sizes[own] < RARE ? 3 * SMALLEST_DOT : SMALLEST_DOT);
      }
    }
    context.putImageData(new ImageData(new Uint8ClampedArray(output.buffer), width, height), 0, 0);
  }

  stamp(output, { width, height, left, top, size, unit, zoom }, node, word, smallest) {
    const x = left + this.points[2 * node] * size;
    const y = top + this.points[2 * node + 1] * size;
    // Dots grow more slowly than the zoom, so that a crowd comes apart.
    const grown = this.squares ? this.radii[node] * size : (this.radii[node] * size) / Math.sqrt(Math.max(zoom, 1));
    const radius = Math.max(grown, this.squares ? 0.5 : smallest * unit);
    for (let row = Math.max(0, Math.round(y - radius)); row < Math.min(height, Math.round(y + radius)); row++) {
      const half = this.squares ? radius : Math.sqrt(Math.max(radius ** 2 - (row + 0.5 - y) ** 2, 0.25));
      const end = Math.min(width, Math.round(x + half));
      for (let column = Math.max(0, Math.round(x - half)); column < end; column++) output[row * width + column] = word;
    }
  }
}
