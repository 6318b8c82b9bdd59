// The whole run in the slider's place: each round is as long as its work, and a click opens it.

import { element } from "./dom.js";

export function stretchOf({ name, parts, tip, step }, onStep) {
  const pieces = parts.map(([colour, length]) => {
    const piece = element("span");
    Object.assign(piece.style, { flexGrow: length, background: `var(--fv-${colour})` });
    return piece;
  });
  const stretch = element("span", "fv-stretch", ...pieces);
  stretch.style.flexGrow = parts.reduce((sum, [, length]) => sum + length, 0);
  stretch.title = tip;
  stretch.dataset.name = name;
  if (step !== null) {
    stretch.dataset.step = step;
    stretch.addEventListener("click", () => onStep(step));
  }
  return stretch;
}
