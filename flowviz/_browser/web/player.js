// The buttons, slider and keys that move through a board's steps.

import { button, element } from "./dom.js";
import { stretchOf } from "./strip.js";

const SPEEDS = { slow: 2200, normal: 1000, fast: 250 }; // milliseconds per step

export class Player {
  constructor(onStep) {
    this.onStep = onStep;
    this.slider = Object.assign(element("input", "fv-slider"), { type: "range", min: 0 });
    this.slider.setAttribute("aria-label", "Step");
    this.slider.addEventListener("input", () => onStep(Number(this.slider.value)));
    this.playButton = button("Play", "Play or pause (space)", () => this.toggle());
    this.playButton.classList.add("fv-play");
    this.stride = menu("Step by", []);
    this.stride.addEventListener("change", () => {
      this.chosenStride = this.stride.value;
    });
    this.speed = menu("Speed", Object.keys(SPEEDS));
    this.speed.value = "normal";
    this.strip = element("span", "fv-strip");
    this.strip.setAttribute("aria-hidden", true); // the slider under it serves keys and screen readers
    this.position = element("span", "fv-position");
    // What is rarely needed goes into the board's menu.
    this.options = element(
      "div",
      "fv-tools",
      button("|◀", "First step (Home)", () => onStep(0)),
      button("▶|", "Last step (End)", () => onStep(this.steps.length - 1)),
      this.stride,
      this.speed,
    );
    this.root = element(
      "div",
      "fv-player",
      button("◀", "Back (←)", () => this.move(-1)),
      this.playButton,
      button("▶", "Forward (→)", () => this.move(1)),
      element("span", "fv-track", this.slider, this.strip),
      this.position,
    );
  }

  // The moves between two steps have places on the slider, but no step numbers.
  show({ steps, strides, stride, strip }) {
    this.pause();
    this.steps = steps;
    this.numbered = [...steps.keys()].filter((place) => !steps[place].move);
    this.strip.replaceChildren(...strip.map((each) => stretchOf(each, this.onStep)));
    this.position.style.minWidth = strip.length ? "10em" : strides.includes("move") ? "8.5em" : ""; // or the slider would twitch
    this.slider.max = steps.length - 1;
    this.root.hidden = steps.length < 2;
    this.options.hidden = this.root.hidden;
    this.stride.hidden = !strides.length;
    if (strides.length) {
      const options = strides.map((name) => new Option(`by ${name}`, name));
      options.splice(strides.indexOf("move") + 1, 0, new Option("by step", ""));
      this.stride.replaceChildren(...options);
      this.stride.value = ["", ...strides].includes(this.chosenStride) ? this.chosenStride : stride;
    }
  }

  numberAt(place) {
    return this.numbered.findLastIndex((each) => each <= place);
  }

  go(step) {
    this.step = step;
    this.slider.value = step;
    for (const stretch of this.strip.children) stretch.classList.toggle("fv-open", stretch.dataset.step === `${step}`);
    const { position, move } = this.steps[step];
    const number = `${this.stride.hidden ? "" : "step "}${this.numberAt(step)}`;
    this.position.textContent = position || (move ? `${number}, move ${move}` : `${number} of ${this.numbered.length - 1}`);
  }

  // Goes to the next stop in one direction. The first and the last step are always stops.
  move(direction, stride = this.stride.value) {
    const last = this.steps.length - 1;
    const stopsAt = (step) => {
      if (stride === "move" || this.stride.hidden) return true;
      return stride ? this.steps[step].stops.includes(stride) : !this.steps[step].move;
    };
    let step = this.step + direction;
    while (step > 0 && step < last && !stopsAt(step)) step += direction;
    this.onStep(Math.min(Math.max(step, 0), last));
  }

  toggle() {
    if (this.timer) return this.pause();
    if (this.step === this.steps.length - 1) this.onStep(0);
    else this.move(1);
    this.playButton.textContent = "Pause";
    this.schedule();
  }

  schedule() {
    if (this.step === this.steps.length - 1) return this.pause();
    this.timer = setTimeout(() => {
      this.move(1);
      this.schedule();
    }, SPEEDS[this.speed.value]);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.playButton.textContent = "Play";
  }

  // Returns whether the key was one of the player's.
  press(key) {
    const actions = {
      ArrowRight: () => this.move(1),
      ArrowLeft: () => this.move(-1),
      PageDown: () => this.move(1),
      PageUp: () => this.move(-1),
      ArrowDown: () => this.move(1, "round"),
      ArrowUp: () => this.move(-1, "round"),
      Home: () => this.onStep(0),
      End: () => this.onStep(this.steps.length - 1),
      " ": () => this.toggle(),
    };
    actions[key]?.();
    return key in actions;
  }
}

// Returns where on a board's slider a numbered step is, or a move after it.
export function placeOf({ steps }, number, move = 0) {
  const numbered = [...steps.keys()].filter((place) => !steps[place].move);
  const place = numbered[Math.min(Math.max(number, 0), numbered.length - 1)];
  return steps[place + move]?.move === move ? place + move : place;
}

function menu(title, options) {
  const node = element("select", "fv-menu", ...options.map((option) => new Option(option)));
  node.title = title;
  node.setAttribute("aria-label", title);
  return node;
}
