// What a board does to the frame around it: full screen, keys, and closing its menus.

import { button } from "./dom.js";

const PRESENTER_KEYS = ["PageDown", "PageUp"]; // as a clicker sends them, so they work wherever the focus is
const OWN_KEYS = "input:not([type=range]), select, textarea, [role=tab], [role=slider], .fv-scroller";

export function fullScreenButton(board, signal) {
  const frame = () => board.closest(".fv-frame") ?? board;
  const node = button("Full screen", "Full screen (F)", async () => {
    await (document.fullscreenElement ? document.exitFullscreen() : frame().requestFullscreen());
    board.focus({ preventScroll: true });
  });
  const rename = () => {
    node.textContent = document.fullscreenElement?.contains(board) ? "Leave full screen" : "Full screen";
  };
  document.addEventListener("fullscreenchange", rename, { signal });
  node.hidden = !document.fullscreenEnabled;
  return node;
}

// Passes on the keys pressed in the board's frame. `press` returns whether it used one.
export function listenToFrame(board, press, signal) {
  const frame = () => board.closest(".fv-frame") ?? board;
  const closeMenus = (target) => {
    for (const opener of frame().querySelectorAll(".fv-opener.mod-active")) {
      if (opener.parentElement.contains(target)) continue;
      if (!target && opener.parentElement.contains(document.activeElement)) opener.focus();
      opener.click();
    }
  };
  const onKey = (event) => {
    const { key, target } = event;
    if ((target.closest?.(".fv-frame") ?? board) !== frame() || !frame().contains(target) || event.altKey) return;
    if (key === "Escape") closeMenus(null);
    const isOutside = !board.contains(target) && !target.closest(".fv-opener"); // a menu that was just closed has the focus
    const taken = isOutside || target.closest(OWN_KEYS) || (key === " " && target.closest("button"));
    if ((PRESENTER_KEYS.includes(key) || !taken) && press(key, event)) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  const onFocus = ({ target }) => {
    // Or JupyterLab would take the arrow keys and the space bar.
    if (frame().contains(target)) frame().dataset.lmSuppressShortcuts = "true";
  };
  const onDone = ({ type, target }) => {
    if (target.closest?.(type === "click" ? "button.fv-closes" : ".fv-find")) setTimeout(() => closeMenus(null));
  };
  for (const type of ["click", "change"]) window.addEventListener(type, onDone, { capture: true, signal });
  window.addEventListener("keydown", onKey, { capture: true, signal });
  window.addEventListener("focusin", onFocus, { capture: true, signal });
  window.addEventListener("pointerdown", ({ target }) => closeMenus(target), { capture: true, signal });
}
