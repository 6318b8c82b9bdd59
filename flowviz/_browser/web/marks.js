// From a picture's marks to the columns that the bokeh glyphs read.

import { OUTLINES, THIN_OUTLINE } from "./python.js";

// Per shape: bokeh's marker, and its size in radii.
const MARKERS = {
  circle: ["circle", 2],
  ring: ["circle", 2],
  square: ["square", 1.8],
  diamond: ["diamond", 2.7],
  triangle: ["triangle", 2.2],
  crossed: ["circle_x", 2],
};
const DIMMED = 0.22;

// Undoes the packing of payload.py, giving one object per mark.
export function toMarks(columns) {
  const marks = Array.from({ length: columns.size }, () => ({}));
  for (const [name, column] of Object.entries(columns.fields)) {
    const value = Array.isArray(column) ? (i) => column[i] : (i) => column.values[column.codes?.[i] ?? 0];
    for (const [i, mark] of marks.entries()) mark[name] = value(i);
  }
  return marks;
}

// What lights up when a mark is pointed at: an edge, a node and the block that holds it, or all of a block or segment.
export function litBy({ node, edge, group, parts, folded }) {
  if (edge >= 0) return { edge, gentle: true };
  if (node >= 0) return { nodes: new Set([node]), holder: folded && { group, parts }, gentle: true };
  return group ? { group, parts } : null;
}

// A mark belongs to the first of its groups, and lights all of them.
export function isLit(mark, lit) {
  if (!lit) return false;
  if (lit.edge >= 0) return mark.edge === lit.edge;
  if (lit.nodes && mark.node >= 0) return lit.nodes.has(mark.node);
  const wanted = lit.nodes ? mark.parts && lit.holder : lit;
  if (!wanted || !mark.group || !wanted.group.split(" ").includes(mark.group.split(" ")[0])) return false;
  return !wanted.parts || (Boolean(mark.parts) && mark.parts[0] <= wanted.parts[1] && wanted.parts[0] <= mark.parts[1]);
}

// From a point to a line, which is a quadratic curve. A few straight pieces come close enough.
export function distanceTo({ x0, y0, cx, cy, x1, y1 }, x, y) {
  const along = (t, start, control, end) => (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t ** 2 * end;
  let [least, fromX, fromY] = [Infinity, x0, y0];
  for (let t = 1 / 8; t <= 1; t += 1 / 8) {
    const [dx, dy] = [along(t, x0, cx, x1) - fromX, along(t, y0, cy, y1) - fromY];
    const share = Math.min(Math.max(((x - fromX) * dx + (y - fromY) * dy) / (dx ** 2 + dy ** 2 || 1), 0), 1);
    least = Math.min(least, Math.hypot(fromX + share * dx - x, fromY + share * dy - y));
    [fromX, fromY] = [fromX + dx, fromY + dy];
  }
  return least;
}

const dimming = (mark, { lit }) => (lit && !lit.gentle && !isLit(mark, lit) ? DIMMED : 1);
const colour = (mark, { palette }) => palette[mark.colour];
const isPointedAt = (line, { lit }) => line.tip && isLit(line, lit); // the bands under it have no tip
const copied = (...names) => Object.fromEntries(names.map((name) => [name, (mark) => mark[name]]));

const CURVE = {
  ...copied("x0", "y0", "x1", "y1", "cx", "cy"),
  colour: (mark, look) => (isPointedAt(mark, look) ? look.palette.choice : colour(mark, look)),
  alpha: (mark, look) => (isPointedAt(mark, look) ? 1 : mark.alpha * dimming(mark, look)),
  width: (mark, look) => (isPointedAt(mark, look) ? Math.max(mark.width, 6) : mark.width) * look.scale,
};

// `look` holds the palette, what is lit, `scale` (pixels per unit) and `zoom`. Sizes ignore the zoom.
const COLUMNS = {
  bands: { ...copied("xs", "ys", "alpha"), colour },
  dashes: CURVE,
  lines: CURVE,
  curves: {
    ...copied("xs", "ys", "dashes"),
    colour,
    alpha: () => 1,
    width: (mark, { scale }) => 1.8 * mark.width * scale,
  },
  boxes: {
    ...copied("x0", "y0", "x1", "y1", "alpha"),
    colour,
    // In a chart, an outline in its own colour leaves a hairline of a bar that would vanish.
    outline: (mark, { lit, palette, outlined }) =>
      (isLit(mark, lit) ? palette.choice : outlined && palette[outlined(mark)]) ?? null,
    stroke: (mark, { lit, scale }) => (isLit(mark, lit) ? 2.5 : 0.6) * scale,
    hatch: (mark) => mark.pattern || " ",
    hatching: (_, { palette }) => palette.ink,
  },
  dots: {
    ...copied("x", "y"),
    colour: (mark, look) => (mark.shape === "ring" ? null : colour(mark, look)),
    alpha: (mark, look) => mark.alpha * dimming(mark, look),
    marker: (mark) => MARKERS[mark.shape][0],
    size: (mark, { scale }) => mark.radius * MARKERS[mark.shape][1] * scale,
    outline: (mark, { lit, palette }) => {
      if (isLit(mark, lit)) return palette.choice;
      if (mark.shape === "ring") return palette[mark.colour];
      return palette[mark.shape === "crossed" && mark.outline === "paper" ? "muted" : mark.outline];
    },
    stroke: (mark, { lit, scale }) => (isLit(mark, lit) ? 2.5 : (OUTLINES[mark.outline] ?? THIN_OUTLINE)) * scale,
  },
  heads: {
    xs: (mark, { zoom }) => mark.dxs.map((dx) => mark.x + dx / zoom),
    ys: (mark, { zoom }) => mark.dys.map((dy) => mark.y + dy / zoom),
    colour: (mark, look) => (isLit(mark, look.lit) ? look.palette.choice : colour(mark, look)),
    alpha: CURVE.alpha,
  },
  texts: {
    ...copied("x", "y", "text", "align"),
    colour,
    x_offset: (mark) => mark.dx,
    y_offset: (mark) => mark.dy,
    font_size: (mark) => `${mark.font}px`,
    style: (mark) => (mark.bold ? "bold" : "normal"),
    paper: (_, { palette }) => palette.paper,
    backing: (mark) => (mark.backed ? 0.85 : 0),
  },
};

export function glyphColumns(kind, marks, look) {
  const columns = Object.entries(COLUMNS[kind]);
  return Object.fromEntries(columns.map(([name, value]) => [name, marks.map((mark) => value(mark, look))]));
}
