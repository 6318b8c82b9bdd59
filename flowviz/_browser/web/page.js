// The exported page: a tab for each board, and no kernel behind it.

import { BoardPanel } from "./board.js";
import { element } from "./dom.js";

const { plot, boards } = JSON.parse(document.getElementById("data").textContent);
const positions = {};
const panel = new BoardPanel(document.querySelector("main"), plot, {
  onStep: (step) => (positions[panel.board.track] = step),
});
const tabs = boards.map(([name, board]) => {
  const tab = element("button", "", name);
  tab.setAttribute("role", "tab");
  tab.addEventListener("click", () => {
    for (const other of tabs) other.setAttribute("aria-selected", other === tab);
    panel.show(board, positions[board.track] ?? 0);
    panel.root.focus({ preventScroll: true });
  });
  return tab;
});
document.querySelector("nav").append(...tabs);
tabs[0].click();
