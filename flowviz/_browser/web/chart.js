// A plot with two axes, which fills its host and follows the theme.

import { Plot } from "./plot.js";

export class Chart extends Plot {
  constructor(kind, onError) {
    super(kind, `fv-${kind}`, onError);
    this.sizes = new ResizeObserver(() => this.resize());
    this.sizes.observe(this.host);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (!width || !height) return;
    this.root.setv({ width, height });
    const size = Number.parseFloat(getComputedStyle(this.host).fontSize);
    const sizes = { axis_label_text_font_size: `${size}px`, major_label_text_font_size: `${size - 1}px` };
    for (const name of ["x", "y"]) this.model(name).setv(sizes);
  }

  setAxis(name, { title, limits: [start, end], ticks }, palette) {
    this.root[`${name}_range`].setv({ start, end });
    this.model(name).ticker.ticks = ticks.map(([place]) => place);
    this.model(name).setv({
      axis_label: title,
      major_label_overrides: new Map(ticks),
      axis_label_text_color: palette.ink,
      major_label_text_color: palette.muted,
      axis_line_color: palette.edge,
      major_tick_line_color: palette.edge,
    });
    this.model(`${name} grid`).setv({ grid_line_color: palette.untouched, grid_line_alpha: 0.8 });
  }

  remove() {
    this.sizes.disconnect();
    return super.remove();
  }
}
