// The exported page: a tab for each board, and no kernel behind it.

import { BoardPanel } from "./board.js";
import { element } from "./dom.js";
import { openAtlas } from "./map.js";
import { unpack } from "./pack.js";

// A browser may refuse to store anything. The exercise then works until the page is closed.
const STORED_MOVES = {
  onMoves(key, moves) {
    try {
      localStorage.setItem(`flowviz moves 1 ${key}`, JSON.stringify(moves));
    } catch {}
  },
  movesOf(key) {
    try {
      return Array.from(JSON.parse(localStorage.getItem(`flowviz moves 1 ${key}`)));
    } catch {
      return [];
    }
  },
};

export async function open(bytes, onError) {
  const { boards, atlases } = await unpack(bytes);
  const maps = Object.fromEntries(Object.entries(atlases).map(([name, atlas]) => [name, openAtlas(atlas)]));
  const positions = {};
  const onStep = (step) => {
    positions[panel.board.track] = step;
  };
  const panel = new BoardPanel(document.querySelector(".fv-screen"), { onStep, onError, ...STORED_MOVES });
  const tabs = boards.map(({ name, board, first }) => {
    const tab = element("button", "", name);
    tab.setAttribute("role", "tab");
    tab.addEventListener("click", () => {
      for (const other of tabs) other.setAttribute("aria-selected", other === tab);
      panel.show(board, positions[board.track] ?? first, maps);
      panel.root.focus({ preventScroll: true });
    });
    return tab;
  });
  document.querySelector("[role=tablist]").append(...tabs);
  document.querySelector("[role=tablist]").hidden = tabs.length < 2;
  tabs[0].click();
}
