// The names of the nodes that a click on a bar or a block has lit.

import { element } from "./dom.js";

const MOST_LISTED = 200;
const counted = (n) => `${n.toLocaleString("en")} node${n === 1 ? "" : "s"}`;

export class Members {
  constructor(onClose) {
    this.lists = element("div", "fv-scroller");
    this.lists.tabIndex = 0;
    const close = element("button", "fv-button", "Close");
    close.addEventListener("click", onClose);
    this.root = element("div", "fv-members", this.lists, close);
    this.root.hidden = true;
  }

  // `lit` may be null. Pictures that light the same nodes share a list.
  show(canvases, lit) {
    const titles = new Map();
    for (const canvas of lit ? canvases : []) {
      const nodes = canvas.litNodes(lit).sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
      if (!nodes.length) continue;
      const names = nodes.slice(0, MOST_LISTED).map(([name]) => name);
      const more = nodes.length > MOST_LISTED ? ` and ${(nodes.length - MOST_LISTED).toLocaleString("en")} more` : "";
      const text = `${counted(nodes.length)}, most edges first: ${names.join(" · ")}${more}`;
      titles.set(text, titles.has(text) ? "" : canvas.picture.title);
    }
    const paragraphs = [...titles].map(([text, title]) => element("p", "", element("i", "", title ?? ""), text));
    this.lists.replaceChildren(element("b", "", lit?.name ?? ""), ...paragraphs);
    this.root.hidden = !paragraphs.length;
  }
}
