// All that a widget carries itself. If this has not loaded within two seconds, anywidget drops every later message
// to its model. So all state lives in a plain model, the screen, and the other modules come in a library.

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

const modelAt = (model, reference) => model.widget_manager.get_model(reference.replace("IPY_MODEL_", ""));

async function viewModule(model, screen) {
  const library = await modelAt(model, screen.get("attachments").library);
  return load(library.get("key"), library.get("content"), "view.js");
}

// Shows a screen, or else says in its place why not. Returns a function that takes it away.
function render({ model, el }) {
  const fail = (error) => {
    const note = el.querySelector("[role=alert]") ?? el.appendChild(document.createElement("p"));
    note.setAttribute("role", "alert");
    note.textContent = `This view could not be drawn (${error.message}). Run the cell again.`;
    console.error(error);
  };
  const start = async () => {
    const screen = await modelAt(model, model.get("screen"));
    const attachment = (name) => modelAt(model, screen.get("attachments")[name]);
    const { connect } = await viewModule(model, screen);
    return connect(screen, el, { attachment, fail });
  };
  const started = start().catch(fail);
  return async () => (await started)?.();
}

// Files are saved once, however many views the widget has. The library loads while the kernel still imports.
function initialize({ model }) {
  const prepare = async () => {
    const screen = await modelAt(model, model.get("screen"));
    screen.on("msg:custom", ({ name }, [data]) => saveFile(name, data));
    await viewModule(model, screen);
  };
  prepare().catch(() => {}); // `render` reports that failure
}

export function saveFile(name, data) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([data])) });
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export default { initialize, render };
