// The disk: each node is a tile whose area is its degree. _drawing/atlas/disk.py explains the geometry, and
// disk_pixels.py paints the same pixels for print.

import { FEWEST_PIXELS, NEARBY, OUTSIDE, SEAM_TONES, SMALLEST_SEAMED, TOLERANCE } from "./python.js";

// The last place in a sorted array whose value is at most `value`, short of the array's end.
function placeIn(sorted, value) {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

export class Disk {
  ground = "untouched";

  constructor({ degrees, order, rings, sectors }) {
    Object.assign(this, { degrees, order, rings, sectors, total: sectors.at(-1) });
    this.starts = new Float64Array(order.length + 1);
    this.slots = new Uint32Array(degrees.length).fill(order.length);
    for (let slot = 0; slot < order.length; slot++) {
      this.starts[slot + 1] = this.starts[slot] + degrees[order[slot]];
      this.slots[order[slot]] = slot;
    }
  }

  // One pixel of the canvas is one of the screen, so no colours blend.
  pixelRatio(ofScreen) {
    return ofScreen;
  }

  // From a point of the unit square to its place along all tiles' volume, or -1.
  volumeAt(x, y) {
    const { rings, sectors, total } = this;
    const squared = 4 * ((x - 0.5) ** 2 + (y - 0.5) ** 2);
    if (squared >= 1 || !total) return -1;
    const around = ((Math.atan2(x - 0.5, 0.5 - y) / (2 * Math.PI) + 1) % 1) * total;
    const sector = placeIn(sectors, around);
    const span = sectors[sector + 1] - sectors[sector];
    const ring = placeIn(rings, sectors[sector] + squared * span);
    return rings[ring] + ((around - sectors[sector]) / span) * (rings[ring + 1] - rings[ring]);
  }

  nodeAt(x, y) {
    const volume = this.volumeAt(x, y);
    return volume < 0 ? -1 : this.order[placeIn(this.starts, volume)];
  }

  centre(node) {
    const { rings, sectors, total } = this;
    if (!this.degrees[node]) return [Number.NaN, Number.NaN];
    const volume = this.starts[this.slots[node]] + this.degrees[node] / 2;
    const [sector, ring] = [placeIn(sectors, volume), placeIn(rings, volume)];
    const span = sectors[sector + 1] - sectors[sector];
    const [inner, outer] = [ring, ring + 1].map((bound) => Math.sqrt((rings[bound] - sectors[sector]) / span));
    const around = sectors[sector] + (span * (volume - rings[ring])) / (rings[ring + 1] - rings[ring]);
    const [angle, radius] = [(2 * Math.PI * around) / total, (inner + outer) / 4];
    return [0.5 + radius * Math.sin(angle), 0.5 - radius * Math.cos(angle)];
  }

  // The node at each pixel, which of its edges the pixel stands for, and the seams.
  index({ width, height, left, top, size, unit }) {
    const nodes = new Int32Array(width * height).fill(-1);
    const [edges, sectors, seams] = [Uint32Array, Uint8Array, Uint8Array].map((Type) => new Type(nodes.length));
    for (let pixel = 0; pixel < nodes.length; pixel++) {
      const volume = this.volumeAt(
        ((pixel % width) + 0.5 - left) / size,
        (Math.floor(pixel / width) + 0.5 - top) / size,
      );
      if (volume < 0) continue;
      const slot = placeIn(this.starts, volume);
      nodes[pixel] = this.order[slot];
      edges[pixel] = volume - this.starts[slot];
      sectors[pixel] = placeIn(this.sectors, volume);
    }
    const seamed = (SMALLEST_SEAMED * unit ** 2 * this.total) / ((Math.PI * size ** 2) / 4);
    for (let pixel = 0; pixel < nodes.length - width; pixel++) {
      if (nodes[pixel] < 0 || nodes[pixel + 1] < 0 || nodes[pixel + width] < 0) continue;
      if (sectors[pixel] !== sectors[pixel + 1] || sectors[pixel] !== sectors[pixel + width]) seams[pixel] = 2;
      else if (nodes[pixel] !== nodes[pixel + 1] || nodes[pixel] !== nodes[pixel + width]) {
        seams[pixel] = this.degrees[nodes[pixel]] >= seamed;
      }
    }
    return { nodes, edges, seams };
  }

  paint(context, view, colouring, cache) {
    const { classes, colours, reach, paper, mixed } = colouring;
    const key = JSON.stringify(view);
    if (cache.key !== key) Object.assign(cache, { key, ...this.index(view) });
    const { nodes, edges, seams } = cache;
    const painted = new Uint8Array(nodes.length).fill(OUTSIDE);
    for (let pixel = 0; pixel < nodes.length; pixel++) {
      const node = nodes[pixel];
      if (node >= 0) painted[pixel] = reach && edges[pixel] >= reach[node] ? 0 : classes[node];
    }
    const { left, top, size, width, height } = view;
    if (left >= 0 && top >= 0 && left + size <= width && top + size <= height) {
      this.settle(painted, nodes, view, colouring);
    }
    const tones = colours.flatMap((colour) => SEAM_TONES.flatMap((tone) => [...mixed(colour, paper, tone), 255]));
    const words = new Uint32Array(new Uint8Array(tones).buffer);
    const image = new ImageData(width, height);
    const output = new Uint32Array(image.data.buffer);
    for (let pixel = 0; pixel < painted.length; pixel++) {
      const own = painted[pixel];
      if (own === OUTSIDE) continue;
      // Between two colours there is no need for a seam, and a small tile keeps all its pixels.
      const seam = seams[pixel] && own === painted[pixel + 1] && own === painted[pixel + width] ? seams[pixel] : 0;
      output[pixel] = words[own * SEAM_TONES.length + seam];
    }
    context.putImageData(image, 0, 0);
  }

  // Sampling misses or inflates tiles that are smaller than a pixel. This gives each colour its true share.
  settle(painted, nodes, { left, top, size, width }, { classes, colours, reach }) {
    const [volumes, counts] = [new Float64Array(colours.length), new Uint32Array(OUTSIDE + 1)];
    for (let node = 0; node < classes.length; node++) {
      const coloured = reach ? reach[node] : this.degrees[node];
      volumes[classes[node]] += coloured;
      volumes[0] += this.degrees[node] - coloured;
    }
    for (let pixel = 0; pixel < painted.length; pixel++) counts[painted[pixel]]++;
    const largest = volumes.indexOf(Math.max(...volumes));
    const inside = painted.length - counts[OUTSIDE];
    for (const [own, volume] of volumes.entries()) {
      const wanted = Math.max(Math.round((inside * volume) / this.total), FEWEST_PIXELS);
      if (own === largest || !volume || Math.abs(counts[own] - wanted) <= TOLERANCE * wanted) continue;
      let missing = wanted - counts[own];
      if (missing < 0) {
        const rank = (pixel) => this.degrees[nodes[pixel]] + ((pixel * 0.618034) % 1);
        const smallestFirst = placesOf(painted, own).sort((a, b) => rank(a) - rank(b));
        for (const pixel of smallestFirst.slice(0, -missing)) painted[pixel] = largest;
        continue;
      }
      const members = placesOf(classes, own).filter((node) => this.degrees[node]);
      const centres = evenly(members, 8 * wanted).map((node) => this.centre(node));
      const canSpare = (other) => other !== OUTSIDE && (other === largest || counts[other] > 20 * wanted);
      for (const [dx, dy] of NEARBY) {
        const near = centres.map(
          ([x, y]) => Math.floor(top + y * size + dy) * width + Math.floor(left + x * size + dx),
        );
        const free = [...new Set(near)].filter((pixel) => canSpare(painted[pixel]));
        for (const pixel of evenly(free, missing)) painted[pixel] = own;
        missing -= free.length;
        if (missing <= 0) break;
      }
    }
  }
}

function placesOf(values, wanted) {
  const places = [];
  for (let place = values.indexOf(wanted); place >= 0; place = values.indexOf(wanted, place + 1)) places.push(place);
  return places;
}

function evenly(items, most) {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / most)]);
}
