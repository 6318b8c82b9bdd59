// An exported page's address names what it shows, as in #tab=Search&view=Layers&step=5&move=2.

import { placeOf } from "./player.js";

const PAUSE = 400; // milliseconds between two changes. Safari allows the fewest: 100 in 30 seconds

export function addressOf({ tab, name, board }, place, number) {
  const { move } = board.steps[place];
  const parts = { tab, view: name, step: board.steps.length > 1 ? `${number}` : "", move };
  return `#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`;
}

// Returns the view and the place on its slider, or null if the page has none such. Any part may be left out.
export function viewAt(address, views, opening) {
  const { tab = opening, view: name, step, move = "0" } = Object.fromEntries(new URLSearchParams(address.slice(1)));
  const view = views.find((each) => each.tab === tab && each.name === (name ?? each.name));
  if (!view) return null;
  if (step === undefined) return { view, place: view.first };
  const { steps } = view.board;
  if (![step, move].every((text) => /^\d+$/.test(text))) return null;
  if (Number(step) >= steps.filter((each) => !each.move).length) return null;
  const place = placeOf(view.board, Number(step), Number(move));
  return steps[place].move === Number(move) ? { view, place } : null;
}

let wanted = null;
let resting = false;

// Adds nothing to the history. Of the addresses that come during a pause, the last is written after it.
export function writeAddress(address) {
  wanted = address;
  if (resting || address === location.hash) return;
  try {
    history.replaceState(null, "", address);
  } catch {} // a page inside another may have no address of its own
  [wanted, resting] = [null, true];
  setTimeout(() => {
    resting = false;
    if (wanted) writeAddress(wanted);
  }, PAUSE);
}
