// Marks that a tool adds to a picture, in the form that payload.py gives the others.

const ALWAYS = { first: 0, last: Infinity };

export const dot = ({ x, y, radius }, look) => ({
  ...ALWAYS,
  ...{ x, y, radius, shape: "circle", outline: "paper", alpha: 1, node: -1 },
  ...look,
});

export const text = (place, words, look) => ({
  ...ALWAYS,
  ...{ dx: 0, dy: 0, size: 11, align: "center", backed: true, colour: "ink", needed: true },
  ...place,
  text: words,
  ...look,
});

export const curve = (line, look) => ({ ...ALWAYS, alpha: 1, ...line, ...look });

export const straight = (from, to) => ({
  ...{ x0: from.x, y0: from.y, x1: to.x, y1: to.y },
  ...{ cx: (from.x + to.x) / 2, cy: (from.y + to.y) / 2 },
});
