// A button in a board's bar that opens a sheet over the picture.

import { button, element } from "./dom.js";

export class Popup {
  constructor(label, title, className) {
    this.sheet = element("div", `fv-popup ${className}`);
    this.button = button(label, title, () => this.open(this.sheet.hidden));
    this.open(false);
  }

  open(wanted) {
    this.sheet.hidden = !wanted;
    this.button.setAttribute("aria-expanded", wanted);
  }

  closeUnlessAt(target) {
    if (!this.sheet.contains(target) && !this.button.contains(target)) this.open(false);
  }
}
