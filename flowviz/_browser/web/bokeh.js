// A private copy of BokehJS. On `window.Bokeh` it would break the user's own plots.

import { BOKEH_VERSION, installBokeh } from "./python.js";

function privateBokeh() {
  const key = Symbol.for(`flowviz.bokeh.${BOKEH_VERSION}`);
  if (!globalThis[key]) {
    const holder = {};
    installBokeh.call(holder);
    holder.Bokeh.set_log_level("warn");
    globalThis[key] = holder.Bokeh;
  }
  return globalThis[key];
}

// Builds a bokeh document from its JSON and shows it in `host`.
export function embed(json, host, prepare = () => {}) {
  const Bokeh = privateBokeh();
  const doc = Bokeh.require("document").Document.from_json(structuredClone(json));
  prepare(doc);
  const views = Bokeh.embed.add_document_standalone(doc, host);
  const remove = async () => {
    (await views).clear();
    const known = Bokeh.documents.indexOf(doc);
    if (known >= 0) Bokeh.documents.splice(known, 1);
  };
  return { doc, views, remove };
}
