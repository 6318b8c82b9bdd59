// The exported page: tabs with one or more views each, and no kernel behind it.

import { BoardPanel } from "./board.js";
import { element } from "./dom.js";
import { openAtlas } from "./map.js";
import { unpack } from "./pack.js";
import { storage } from "./storage.js";

export async function open(bytes, onError) {
  const { views, opening, atlases } = await unpack(bytes);
  const maps = Object.fromEntries(Object.entries(atlases).map(([name, atlas]) => [name, openAtlas(atlas)]));
  const positions = {};
  const onStep = (step) => {
    positions[panel.board.track] = step;
  };
  const panel = new BoardPanel(document.querySelector(".fv-screen"), { onStep, onError, ...storage });
  const choice = document.querySelector("nav select");
  const chosen = {}; // the place of each tab's view
  const show = (title) => {
    const own = views.filter(({ tab }) => tab === title);
    const { board, first } = own[chosen[title] ?? 0];
    for (const tab of tabs) tab.setAttribute("aria-selected", tab.textContent === title);
    choice.replaceChildren(...own.map(({ name }) => new Option(name)));
    Object.assign(choice, { hidden: own.length < 2, selectedIndex: chosen[title] ?? 0 });
    choice.onchange = () => {
      chosen[title] = choice.selectedIndex;
      show(title);
    };
    panel.show(board, positions[board.track] ?? first, maps);
    panel.root.focus({ preventScroll: true });
  };
  const tabs = [...new Set(views.map(({ tab }) => tab))].map((title) => {
    const tab = element("button", "", title);
    tab.setAttribute("role", "tab");
    tab.addEventListener("click", () => show(title));
    return tab;
  });
  document.querySelector("[role=tablist]").append(...tabs);
  document.querySelector("nav").hidden = tabs.length < 2;
  show(opening);
  if (panel.tool) for (const event of ["storage", "focus"]) window.addEventListener(event, () => panel.tool.catchUp());
}
