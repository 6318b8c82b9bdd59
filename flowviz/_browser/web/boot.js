// All that a widget carries itself. anywidget allows a model two seconds to start, so the other modules and
// BokehJS come later, in a library that the kernel sends once.

const RESCUE_AFTER = 1000; // milliseconds

export async function inflate(bytes) {
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

// Imports one of the library's modules. Each gets an address in memory, in place of its file name.
export async function load(version, bytes, entry) {
  const key = Symbol.for(`flowviz.${version}`);
  globalThis[key] ??= inflate(bytes).then((text) => {
    const addresses = {};
    for (const { name, source, imports } of JSON.parse(new TextDecoder().decode(text))) {
      const linked = imports.reduce((code, file) => code.replaceAll(`"./${file}"`, `"${addresses[file]}"`), source);
      addresses[name] = URL.createObjectURL(new Blob([linked], { type: "text/javascript" }));
    }
    return addresses;
  });
  return import((await globalThis[key])[entry]);
}

// Shows a model in `host`, or else says there why not. Returns a function that takes it away.
function mount(model, host) {
  const parcel = (name) => model.widget_manager.get_model(model.get("parcels")[name].replace("IPY_MODEL_", ""));
  const fail = (error) => {
    const note = host.querySelector("[role=alert]") ?? host.appendChild(document.createElement("p"));
    note.setAttribute("role", "alert");
    note.textContent = `This view could not be drawn (${error.message}). Run the cell again.`;
    console.error(error);
  };
  const start = async () => {
    const library = await parcel("library");
    const { connect } = await load(library.get("key"), library.get("content"), "view.js");
    return connect(model, host, { parcel, fail });
  };
  const started = start().catch(fail);
  return async () => (await started)?.();
}

function save({ name }, [data]) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([data])) });
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export default () => {
  const rescued = new Map();
  let timer;
  const endRescue = () => {
    clearInterval(timer);
    for (const unmount of rescued.values()) unmount();
    rescued.clear();
  };
  return {
    // On a very busy page even this file can miss its two seconds. anywidget then never calls `render`, but it
    // does call this, so the view finds its place by itself.
    initialize({ model }) {
      model.on("msg:custom", save);
      timer = setInterval(() => {
        for (const screen of document.getElementsByClassName(model.get("place"))) {
          if (!rescued.has(screen)) rescued.set(screen, mount(model, screen));
        }
      }, RESCUE_AFTER);
      return endRescue;
    },
    render({ model, el }) {
      endRescue();
      return mount(model, el);
    },
  };
};
