// A bokeh plot with two axes, which fills its host and follows the theme.

import { embed } from "./bokeh.js";
import { element } from "./dom.js";

export class Chart {
  constructor(json, className) {
    const frame = element("div", "fv-plot");
    this.host = element("div", className, frame);
    this.host.chart = this; // lets tests find what is drawn
    this.embedded = embed(json, frame);
    this.plot = this.embedded.doc.roots()[0];
    this.embedded.views.then((views) => (this.view = views.get_one(this.plot)));
    this.sizes = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = this.host;
      if (width && height) this.plot.setv({ width, height });
    });
    this.sizes.observe(this.host);
  }

  model(name) {
    return this.embedded.doc.get_model_by_name(name);
  }

  fill(name, columns) {
    this.model(name).data_source.data = columns;
  }

  // An axis without a title is that of a network's layout, and is left out.
  setAxis(name, { title, limits: [start, end], ticks }) {
    this.plot[`${name}_range`].setv({ start, end });
    this.model(name).ticker.ticks = ticks.map(([place]) => place);
    this.model(name).setv({ visible: Boolean(title), axis_label: title, major_label_overrides: new Map(ticks) });
  }

  colourAxes(palette) {
    for (const name of ["x", "y"]) {
      this.model(name).setv({
        axis_label_text_color: palette.ink,
        major_label_text_color: palette.muted,
        axis_line_color: palette.edge,
        major_tick_line_color: palette.edge,
      });
      this.model(`${name} grid`).setv({ grid_line_color: palette.untouched, grid_line_alpha: 0.6 });
    }
  }

  // From the plot's coordinates to pixels within the host.
  pixel(x, y) {
    return [this.view.frame.x_scale.compute(x), this.view.frame.y_scale.compute(y)];
  }

  remove() {
    this.sizes.disconnect();
    this.embedded.remove();
  }
}
