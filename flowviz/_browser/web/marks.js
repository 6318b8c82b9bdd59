// From a picture's marks to the columns that the bokeh glyphs read.

const MARKERS = { circle: "circle", square: "square", diamond: "diamond", crossed: "circle_x" };
const MARKER_SIZES = { circle: 2, square: 1.8, diamond: 2.7, crossed: 2 };
const DIMMED = 0.16;

// Undoes the packing of payload.py, giving one object per mark.
export function unpack(columns) {
  const marks = columns.first.map(() => ({}));
  for (const [name, column] of Object.entries(columns)) {
    const value = Array.isArray(column) ? (i) => column[i] : (i) => column.values[column.codes?.[i] ?? 0];
    marks.forEach((mark, i) => (mark[name] = value(i)));
  }
  return marks;
}

// Skipped nodes are a part of the next forward layer, and light up with it.
const isLit = (mark, { lit }) => mark.group === lit || (mark.group === "skipped" && lit === "next_forward");
const dimming = (mark, look) => (look.lit && !isLit(mark, look) ? DIMMED : 1);
const colour = (mark, { palette }) => palette[mark.colour];
const copied = (...names) => Object.fromEntries(names.map((name) => [name, (mark) => mark[name]]));

const CURVE = {
  ...copied("x0", "y0", "x1", "y1", "cx", "cy"),
  colour,
  alpha: (mark, look) => mark.alpha * dimming(mark, look),
  width: (mark, { scale }) => mark.width * scale,
};

// `look` holds the palette, the lit group, `scale` (pixels per unit) and `zoom`. Sizes ignore the zoom.
const COLUMNS = {
  bands: { ...copied("xs", "ys", "alpha"), colour },
  dashes: CURVE,
  lines: CURVE,
  boxes: {
    ...copied("x0", "y0", "x1", "y1"),
    colour,
    alpha: (mark, look) => mark.alpha * (mark.lights && !isLit(mark, look) && look.lit ? 0.5 : 1),
    outline: (mark, look) => look.palette[look.lit && isLit(mark, look) ? "ink" : "paper"],
    stroke: (mark, look) => (look.lit && isLit(mark, look) ? 2 : 0.6),
    hatch: (mark) => (mark.hatched ? "/" : " "),
    hatching: (_, { palette }) => palette.on_fill,
  },
  dots: {
    ...copied("x", "y"),
    colour,
    alpha: dimming,
    marker: (mark) => MARKERS[mark.shape],
    size: (mark, { scale }) => mark.radius * MARKER_SIZES[mark.shape] * scale,
    outline: (mark, look) => {
      if (look.lit && isLit(mark, look)) return look.palette.ink;
      return look.palette[mark.shape === "crossed" && mark.outline === "paper" ? "muted" : mark.outline];
    },
    stroke: (mark, { scale }) => (mark.outline === "ink" ? 1.6 : mark.outline === "muted" ? 1.1 : 0.7) * scale,
  },
  heads: {
    xs: (mark, { zoom }) => mark.dxs.map((dx) => mark.x + dx / zoom),
    ys: (mark, { zoom }) => mark.dys.map((dy) => mark.y + dy / zoom),
    colour,
    alpha: CURVE.alpha,
  },
  texts: {
    ...copied("x", "y", "text", "align"),
    colour,
    x_offset: (mark, { scale }) => mark.dx * scale,
    y_offset: (mark, { scale }) => mark.dy * scale,
    font_size: (mark, { scale }) => `${mark.size * scale}px`,
    style: (mark) => (mark.bold ? "bold" : "normal"),
    paper: (_, { palette }) => palette.paper,
    backing: (mark) => (mark.backed ? 0.85 : 0),
  },
};

export function glyphColumns(kind, marks, look) {
  const columns = Object.entries(COLUMNS[kind]);
  return Object.fromEntries(columns.map(([name, value]) => [name, marks.map((mark) => value(mark, look))]));
}
