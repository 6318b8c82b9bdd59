// A question that an exported page asks before it clears something. `confirm` would be mute in a sandboxed frame.

import { button, element } from "./dom.js";

export function ask(question, { yes, no }, onYes) {
  const decline = button(no, no, () => dialog.close());
  const agree = button(yes, yes, () => {
    dialog.close();
    onYes();
  });
  // The first button gets the focus, so that Enter declines, as Escape does.
  const dialog = element("dialog", "fv-question", element("p", "", question), element("div", "", decline, agree));
  dialog.setAttribute("aria-label", question);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
