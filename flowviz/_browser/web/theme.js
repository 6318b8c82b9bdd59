// Following the light or dark theme around a view.

import { COLOURS } from "./python.js";

// Calls back with the palette of the theme around `node`: now, and after each change, until `signal` aborts.
export function followTheme(node, callback, signal) {
  let shade = null;
  const check = () => {
    const channels = getComputedStyle(node).color.match(/[\d.]+/g) ?? [0];
    const now = Number(channels[0]) > 128 ? 1 : 0; // light text means a dark theme, in every front end
    if (now === shade || signal.aborted) return;
    shade = now;
    const palette = Object.fromEntries(Object.entries(COLOURS).map(([role, shades]) => [role, shades[shade]]));
    for (const [role, colour] of Object.entries(palette)) node.style.setProperty(`--fv-${role}`, colour);
    callback(palette);
  };
  // A theme's style sheet arrives a moment after its name, and a widget may be drawn before it is attached.
  const checkSoon = () => {
    for (const delay of [0, 400, 1500, 5000]) setTimeout(() => node.isConnected && check(), delay);
  };
  const observers = [new MutationObserver(checkSoon), new ResizeObserver(check)];
  observers[0].observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-jp-theme-light", "class"] });
  observers[1].observe(node);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", checkSoon, { signal });
  signal.addEventListener("abort", () => observers.map((observer) => observer.disconnect()));
  check();
}
