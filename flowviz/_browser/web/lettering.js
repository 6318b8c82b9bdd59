// Text on a picture that may have shrunk. It never gets too small to read: what finds no room is left out.

import { FONT } from "./python.js";

export const SMALLEST_TEXT = 10; // pixels
const INK = 0.95; // how much of its size a line of text is high
const SHRUNK = 0.85; // below this scale, a name may have grown over its neighbours
const RIM = 2; // pixels of a canvas that are clipped

const ruler = document.createElement("canvas").getContext("2d");
const widths = new WeakMap(); // of each mark, per pixel of its size

function widthOf(mark) {
  if (!widths.has(mark)) {
    ruler.font = `${mark.bold ? "bold " : ""}100px ${FONT}`;
    widths.set(mark, ruler.measureText(mark.text).width / 100);
  }
  return widths.get(mark);
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

// The lines of one label have the same anchor, and come and go together.
function labelsOf(texts) {
  const labels = new Map();
  for (const mark of texts.filter(({ text }) => text)) {
    const anchor = `${mark.x} ${mark.y} ${mark.dx}`;
    labels.set(anchor, [...(labels.get(anchor) ?? []), mark]);
  }
  const rank = ([{ needed, bold }]) => (needed ? 0 : bold ? 1 : 2);
  return [...labels.values()].sort((a, b) => rank(a) - rank(b));
}

function placed(mark, [x, y], scale, frame) {
  const font = Math.max(mark.size * scale, SMALLEST_TEXT);
  const [width, half, stretch] = [widthOf(mark) * font, (INK * font) / 2, font / mark.size];
  const before = width * { left: 0, center: 0.5, right: 1 }[mark.align];
  const left = Math.max(Math.min(x + mark.dx * stretch - before, frame.right - RIM - width), frame.left + RIM);
  const middle = Math.max(Math.min(y + mark.dy * stretch, frame.bottom - RIM - half), frame.top + RIM + half);
  const box = { left, right: left + width, top: middle - half, bottom: middle + half };
  return { ...mark, font, box, dx: left + before - x, dy: middle - y };
}

// Returns the texts that show, each with its `font` and offsets in pixels, and its `box`. Texts come in their order
// of importance, except that bold ones go first. `frame` holds what can be seen.
export function lettered({ texts, dots = [] }, pixelOf, scale, frame) {
  const shown = [];
  const around = ([x, y], reach) => ({ left: x - reach, right: x + reach, top: y - reach, bottom: y + reach });
  const nodes = scale < SHRUNK ? dots.map((dot) => ({ dot, box: around(pixelOf(dot), 0.6 * dot.radius * scale) })) : [];
  const hidesNode = ({ box, node, bold }) =>
    node >= 0 &&
    !bold &&
    nodes.some((other) => other.dot.node >= 0 && other.dot.node !== node && overlap(other.box, box));
  const isCramped = (line) =>
    line.box.right > frame.right || hidesNode(line) || shown.some(({ box }) => overlap(box, line.box));
  for (const label of labelsOf(texts)) {
    const anchor = pixelOf(label[0]);
    if (!overlap(around(anchor, 1), frame)) continue;
    const lines = label.map((mark) => placed(mark, anchor, scale, frame));
    if (label[0].needed || !lines.some(isCramped)) shown.push(...lines);
  }
  return shown;
}
