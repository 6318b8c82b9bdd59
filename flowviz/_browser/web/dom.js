// Small helpers for building the page. Text only ever goes in as text.

import { COLOURS } from "./python.js";

export function element(tag, className = "", ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function button(label, title, onClick) {
  const node = element("button", "fv-button", label);
  node.type = "button";
  node.title = title;
  node.setAttribute("aria-label", title);
  node.addEventListener("click", onClick);
  return node;
}

// Calls back with the palette of the theme around `node`, and which shade of COLOURS it is: now, and after each change.
// Returns a function that stops that.
export function followTheme(node, callback) {
  let shade = null;
  const check = () => {
    const channels = getComputedStyle(node).color.match(/[\d.]+/g) ?? [0];
    const now = Number(channels[0]) > 128 ? 1 : 0; // light text means a dark theme, in every front end
    if (now === shade) return;
    shade = now;
    const palette = Object.fromEntries(Object.entries(COLOURS).map(([role, shades]) => [role, shades[shade]]));
    for (const [role, colour] of Object.entries(palette)) node.style.setProperty(`--fv-${role}`, colour);
    callback(palette, shade);
  };
  // A theme's style sheet arrives a moment after its name, and a widget may be drawn before it is attached.
  const checkSoon = () => [0, 400, 1500].forEach((delay) => setTimeout(() => node.isConnected && check(), delay));
  const [themes, sizes] = [new MutationObserver(checkSoon), new ResizeObserver(check)];
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-jp-theme-light", "class"] });
  sizes.observe(node);
  scheme.addEventListener("change", checkSoon);
  check();
  return () => {
    themes.disconnect();
    sizes.disconnect();
    scheme.removeEventListener("change", checkSoon);
  };
}
