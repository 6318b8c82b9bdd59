// The map under a picture's marks: every node of a network, in the colour of the last patch that holds it.

import { Disk } from "./disk.js";
import { element } from "./dom.js";
import { isLit } from "./marks.js";
import { Places } from "./places.js";

const MOST_RINGED = 60; // lit nodes; more are easy to see without rings
const RING = 7; // pixels
const FADED = 0.7; // how far a patch that is not lit fades into the ground

export function openAtlas(data) {
  const atlas = data.kind === "disk" ? new Disk(data) : new Places(data);
  let labels = null;
  atlas.label = (node) => {
    labels ??= new TextDecoder().decode(data.labels).split("\n");
    return labels[node];
  };
  return atlas;
}

const during = (step, marks) => marks.filter(({ first, last }) => first <= step && step <= last);
const isLitPatch = (patch, lit) => !lit?.nodes && isLit(patch, lit);
const channels = (hex) => [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16));
const mixed = (from, to, share) => from.map((value, i) => Math.round(value + share * (to[i] - value)));

export class MapLayer {
  constructor(host) {
    this.canvas = element("canvas", "fv-map");
    host.prepend(this.canvas);
  }

  show(map, atlas) {
    if (atlas !== this.atlas) {
      this.owners = atlas && new Uint32Array(atlas.degrees.length);
      this.cache = {};
    }
    Object.assign(this, { map, atlas, shown: null, painted: null });
    this.canvas.hidden = !map;
  }

  paint(step, window, { palette, lit }) {
    const patches = during(step, this.map.patches);
    const densities = during(step, this.map.densities);
    const state = [palette, lit, JSON.stringify(window), ...patches, ...densities];
    if (state.length === this.painted?.length && state.every((each, i) => each === this.painted[i])) return;
    this.painted = state;
    this.assign(patches);

    const pixelRatio = this.atlas.pixelRatio(devicePixelRatio);
    const [width, height] = [window.width, window.height].map((size) => Math.max(1, Math.round(size * pixelRatio)));
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
    const pixels = (window.pixels * width) / window.width;
    // Where the atlas's unit square lies on the canvas.
    const view = {
      width,
      height,
      left: (this.map.left - window.left) * pixels,
      top: (this.map.top - window.top) * pixels,
      size: this.map.width * pixels,
      unit: pixels / Math.max(1, window.pixels / (window.width / this.map.pictureWidth)),
      zoom: window.pixels / (window.width / this.map.pictureWidth),
    };
    const context = this.canvas.getContext("2d");
    context.clearRect(0, 0, width, height);
    const tint = (density) => this.drawDensity(context, view, density, palette);
    this.atlas.paint(context, view, this.colouring(palette, lit), this.cache, tint);
    densities.forEach(tint);
    this.ringLitNodes(context, view, palette, lit, pixelRatio);
  }

  // Notes which patch each node belongs to, counted from 1, and how many of its edges are coloured.
  assign(patches) {
    if (patches.length === this.shown?.length && patches.every((patch, i) => patch === this.shown[i])) return;
    const owners = this.owners.fill(0);
    this.shown = patches;
    this.reach = patches.some((patch) => patch.edges) ? this.atlas.degrees.slice() : null;
    for (const [place, { nodes, edges }] of patches.entries()) {
      for (let i = 0; i < nodes.length; i++) owners[nodes[i]] = place + 1;
      for (let i = 0; this.reach && i < nodes.length; i++) {
        this.reach[nodes[i]] = edges ? edges[i] : this.atlas.degrees[nodes[i]];
      }
    }
  }

  // Returns each node's place in a list of colours, of which the first is the ground.
  colouring(palette, lit) {
    const ground = channels(palette[this.atlas.ground]);
    const names = ["untouched"];
    const colours = [ground];
    const placeOf = (name, faded) => {
      const key = faded && name !== "untouched" ? `${name} faded` : name;
      if (!names.includes(key)) {
        names.push(key);
        colours.push(mixed(channels(palette[name]), ground, faded ? FADED : 0));
      }
      return names.indexOf(key);
    };
    const fading = Boolean(lit && !lit.gentle);
    const ofPatch = [0, ...this.shown.map((p) => (isLitPatch(p, lit) ? placeOf("choice") : placeOf(p.colour, fading)))];
    const { owners } = this;
    const classes = new Uint8Array(owners.length);
    for (let node = 0; node < owners.length; node++) classes[node] = ofPatch[owners[node]];
    const unfaded = lit?.nodes && fading ? [0, ...this.shown.map((patch) => placeOf(patch.colour))] : null;
    for (const node of unfaded ? lit.nodes : []) classes[node] = unfaded[owners[node]];
    return { classes, colours, reach: this.reach, paper: channels(palette.paper), mixed };
  }

  drawDensity(context, { left, top, size, zoom }, density, palette) {
    const colour = palette[density.colour];
    if (density.drawn?.colour !== colour) {
      const image = new ImageData(density.columns, density.opacity.length / density.columns);
      const rgb = channels(colour);
      for (let i = 0; i < density.opacity.length; i++) {
        image.data.set(rgb, 4 * i);
        image.data[4 * i + 3] = density.opacity[i];
      }
      const canvas = Object.assign(element("canvas"), { width: image.width, height: image.height });
      canvas.getContext("2d").putImageData(image, 0, 0);
      density.drawn = { colour, canvas };
    }
    const { canvas } = density.drawn;
    context.globalAlpha = Math.min(1, 4 / zoom); // it does not sharpen, so it gives way
    context.drawImage(canvas, left, top, size, (size * canvas.height) / canvas.width);
    context.globalAlpha = 1;
  }

  ringLitNodes(context, { left, top, size }, palette, lit, pixelRatio) {
    const ringed = [...(lit?.nodes ?? [])].filter((node) => node < this.owners.length);
    for (const [place, patch] of this.shown.entries()) {
      if (!isLitPatch(patch, lit) || ringed.length > MOST_RINGED) continue;
      ringed.push(...patch.nodes.filter((node) => this.owners[node] === place + 1).subarray(0, MOST_RINGED + 1));
    }
    Object.assign(context, { strokeStyle: palette.choice, lineWidth: 1.5 * pixelRatio });
    for (const node of ringed.length > MOST_RINGED ? [] : ringed) {
      const [x, y] = this.atlas.centre(node);
      context.beginPath();
      context.arc(left + x * size, top + y * size, RING * pixelRatio, 0, 2 * Math.PI);
      context.stroke();
    }
  }

  litNodes(lit, step) {
    const { atlas } = this;
    this.assign(during(step, this.map.patches));
    const own = (patch, place) => [...patch.nodes].filter((node) => this.owners[node] === place + 1);
    const nodes = this.shown.flatMap((patch, place) => (isLitPatch(patch, lit) ? own(patch, place) : []));
    return nodes.map((node) => [atlas.label(node), atlas.degrees[node]]);
  }

  // The node at a point of the picture, as a mark. `pixels` are those per unit.
  markAt(x, y, pixels) {
    if (!this.map || !this.shown) return null;
    const { left, top, width, tip: plain } = this.map;
    const node = this.atlas.nodeAt((x - left) / width, (y - top) / width, 1 / (width * pixels), this.cache);
    if (node < 0) return null;
    const { group, parts, tip = plain, edges } = this.shown[this.owners[node] - 1] ?? {};
    const facts = [this.atlas.label(node), `degree ${this.atlas.degrees[node].toLocaleString("en")}`, tip];
    if (edges) facts.push(`${this.reach[node].toLocaleString("en")} of its edges`);
    return { node, x, y, group, parts, folded: Boolean(parts), tip: facts.filter(Boolean).join("\n") };
  }
}
