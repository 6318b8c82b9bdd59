// The exported page: tabs with one or more views each, and no kernel behind it.

import { addressOf, viewAt, writeAddress } from "./address.js";
import { BoardPanel } from "./board.js";
import { element } from "./dom.js";
import { openAtlas } from "./map.js";
import { unpack } from "./pack.js";
import { storage } from "./storage.js";

export async function open(bytes, onError) {
  const { views, opening, atlases, upright } = await unpack(bytes);
  const maps = Object.fromEntries(Object.entries(atlases).map(([name, atlas]) => [name, openAtlas(atlas)]));
  const positions = {};
  const chosen = {}; // each tab's view
  let shown;
  const noteAddress = () => writeAddress(addressOf(shown, panel.step, panel.player.numberAt(panel.step)));
  const onStep = (step) => {
    positions[panel.board.track] = step;
    if (!panel.tool) noteAddress();
  };
  const panel = new BoardPanel(document.querySelector(".fv-screen"), { onStep, onError, ...storage });
  const choice = document.querySelector("nav select");
  const viewsOf = (title) => views.filter(({ tab }) => tab === title);
  const show = (view) => {
    const own = viewsOf(view.tab);
    shown = view;
    chosen[view.tab] = view;
    for (const tab of tabs) tab.setAttribute("aria-selected", tab.textContent === view.tab);
    choice.replaceChildren(...own.map(({ name }) => new Option(name)));
    Object.assign(choice, { hidden: own.length < 2, selectedIndex: own.indexOf(view) });
    panel.show(view.board, positions[view.board.track] ?? view.first, maps);
    panel.root.focus({ preventScroll: true });
  };
  const choose = (view) => {
    show(view);
    noteAddress();
  };
  choice.addEventListener("change", () => choose(viewsOf(shown.tab)[choice.selectedIndex]));
  const tabs = [...new Set(views.map(({ tab }) => tab))].map((title) => {
    const tab = element("button", "", title);
    tab.setAttribute("role", "tab");
    tab.addEventListener("click", () => choose(chosen[title] ?? viewsOf(title)[0]));
    return tab;
  });
  document.querySelector("[role=tablist]").append(...tabs);
  document.querySelector("nav").hidden = tabs.length < 2;

  const isNarrow = matchMedia("(max-width: 520px)");
  const followAddress = () => {
    const { view, place } = viewAt(location.hash, views, opening) ?? viewAt("", views, opening);
    positions[view.board.track] = place;
    show(isNarrow.matches && upright ? { ...view, board: upright } : view);
    writeAddress(location.hash); // in place of an older one that may still wait
  };
  followAddress();
  // Homework has one view and no steps. It follows its other tabs instead.
  if (panel.tool) for (const event of ["storage", "focus"]) window.addEventListener(event, () => panel.tool.catchUp());
  else window.addEventListener("hashchange", followAddress);
  if (upright) isNarrow.addEventListener("change", followAddress);
}
