"""Real JupyterLab on loopback and headless Chromium, for the browser tests and the browser benchmark."""

import contextlib
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import nbformat

CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-gpu",
]

_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
    "docmanager-extension/plugin": {"autosave": False},
}

# The middle of a visible mark, in the page's coordinates.
_FIND_MARK = """(host, [kind, wanted]) => {
  const { visible, map, picture } = host.plot;
  let mark = visible[kind]?.find((m) => Object.entries(wanted).every(([k, v]) => m[k] === v));
  if (kind === "tiles") {
    const [x, y] = map.atlas.centre(wanted.node);
    mark = { x: picture.map.left + x * picture.map.width, y: picture.map.top + y * picture.map.width };
  }
  if (!mark) return null;
  const middle = kind === "boxes" ? { x: (mark.x0 + mark.x1) / 2, y: (mark.y0 + mark.y1) / 2 } : mark;
  const frame = host.getBoundingClientRect(), [x, y] = host.plot.pixelOf(middle);
  return [frame.left + x, frame.top + y];
}"""

# Where to click, to open the closed menu that holds one of some controls.
_OPENER_OF = """(controls) => {
  for (const control of controls) {
    const menu = control.closest(".fv-menu-items, .fv-extras");
    const opener = menu?.matches(".fv-extras")
      ? menu.closest(".fv-board").panel.menu.button : menu?.previousElementSibling;
    if (!opener?.checkVisibility({ visibilityProperty: true }) || menu.checkVisibility()) continue;
    opener.scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = opener.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }
}"""

# Waits until the kernel has answered every message, and its widgets' threads have ended.
_KERNEL_AT_REST = """() => {
  const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
  const code = `if "flowviz" in __import__("sys").modules:
    import threading
    while busy := [each for each in threading.enumerate() if each.name == "flowviz"]: busy[0].join()`;
  const rest = async () => {
    await new Promise(requestAnimationFrame);
    await Promise.allSettled([...kernel._futures.values()].map((each) => each.done));
    await kernel.requestExecute({ code, silent: true }).done;
  };
  window.atRest = !kernel;
  if (kernel) rest().then(rest).then(() => { window.atRest = true });
}"""

_SET_CELLS = """async (sources) => {
  if (document.fullscreenElement) await document.exitFullscreen();
  const { content, model: { sharedModel } } = window.jupyterapp.shell.currentWidget;
  const n = sharedModel.cells.length;
  sharedModel.insertCells(n, sources.map((source) => ({ cell_type: "code", source })));
  sharedModel.deleteCellRange(0, n);
  sharedModel.clearUndoHistory();
  content.activeCellIndex = 0;
}"""

FORGET = """import sys, ipywidgets
ipywidgets.Widget.close_all()
if "matplotlib" in sys.modules: sys.modules["matplotlib"].rcdefaults()
%reset -f"""

_PAINTED = """async (widget) => {
  for (const board of widget.querySelectorAll(".fv-board")) {
    for (let pass = 0; pass < 3; pass++) await board.panel.painted();
  }
}"""


def find_chromium():
    """The headless shell has no windows or menus to draw, so it goes first."""
    names = [
        os.environ.get("FLOWVIZ_CHROMIUM", "chromium-headless-shell"),
        "chromium",
        "chromium-browser",
        "google-chrome",
    ]
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)


class Server:
    """A Jupyter server with private settings, serving `folder`."""

    def __init__(self, folder, app="jupyterlab", env=None, python=sys.executable):
        self.folder, self.token = folder, secrets.token_hex(16)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        private = folder / ".jupyter"
        for name, values in _SETTINGS.items():
            file = private / "lab" / "user-settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(values))
        options = {
            "ServerApp.ip": "127.0.0.1",
            "ServerApp.port": port,
            "ServerApp.port_retries": 0,
            "ServerApp.allow_root": True,
            "ServerApp.root_dir": folder,
            "IdentityProvider.token": self.token,
            "LabApp.news_url": "",
            "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "LabApp.extension_manager": "readonly",
            "LabApp.expose_app_in_browser": True,
            "JupyterNotebookApp.expose_app_in_browser": True,
        }
        homes = dict.fromkeys(["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"], str(private))
        with (folder / "server.log").open("w") as log:
            self.process = subprocess.Popen(
                [python, "-m", app, "--no-browser", *(f"--{key}={value}" for key, value in options.items())],
                env=os.environ | homes | (env or {}),
                stdout=log,
                stderr=subprocess.STDOUT,
            )

    def __enter__(self):
        for _ in range(600):
            with contextlib.suppress(OSError):
                self.request("GET", "status")
                return self
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        self.__exit__()
        raise RuntimeError(f"Jupyter did not start:\n{(self.folder / 'server.log').read_text()}")

    def __exit__(self, *error):
        self.process.terminate()
        self.process.wait(30)

    def request(self, method, path):
        request = urllib.request.Request(f"{self.url}/api/{path}?token={self.token}", method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=30) as reply:
            return json.loads(reply.read() or "null")

    def write(self, cells):
        """Save code cells as a new notebook, and return its name."""
        name = f"{secrets.token_hex(4)}.ipynb"
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [nbformat.v4.new_code_cell(cell) for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        return name


def watched_page(browser, allowed, width=1280, height=1100):
    """Open a page that lists its errors, and blocks and lists requests that do not start with `allowed`."""
    page = browser.new_context(viewport={"width": width, "height": height}).new_page()
    page.set_default_timeout(90_000)
    problems = []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    page.route(re.compile(f"^(?!{re.escape(allowed)}|blob:|data:)"), refuse)
    return page, problems


class Notebook:
    """A notebook open in JupyterLab. `cells` is a list of code cells, or the name of a served notebook."""

    def __init__(self, server, browser, cells, before_load=None, **size):
        self.server, self.name = server, cells if isinstance(cells, str) else server.write(cells)
        self.page, self.problems = watched_page(browser, server.url, **size)
        if before_load:
            before_load(self.page)
        self.page.goto(self._address())
        wait_for_kernel(self.page)
        self.page.evaluate("() => window.jupyterapp.shell.collapseLeft()")

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.page.context.close()
        for session in self.server.request("GET", "sessions"):
            if session["path"] == self.name:
                self.server.request("DELETE", f"sessions/{session['id']}")

    def clear(self):
        """Leave nothing but what the kernel has imported, which takes it seconds."""
        self.page.mouse.move(0, 0)
        assert self.python(FORGET) == ""
        self.set_cells([""])

    def set_cells(self, cells, **size):
        self.page.evaluate(_SET_CELLS, cells)
        self.page.set_viewport_size({"width": 1280, "height": 1100} | size)

    def _address(self):
        """Each load gets a workspace of its own, so none depends on when the last was saved."""
        workspace = f"{self.server.url}/lab/workspaces/{secrets.token_hex(4)}"
        return f"{workspace}/tree/{self.name}?token={self.server.token}"

    def command(self, name, **arguments):
        script = "async ([name, args]) => { await window.jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, arguments])

    def run_all(self):
        self.command("notebook:run-all-cells")

    def reload(self):
        self.command("docmanager:save")
        self.page.goto(self._address())
        wait_for_kernel(self.page)
        self.page.evaluate("() => window.jupyterapp.shell.collapseLeft()")

    def python(self, code):
        """Run code in the notebook's kernel, and return what it prints."""
        script = """async (code) => {
          const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
          const future = kernel.requestExecute({code});
          let printed = "";
          future.onIOPub = ({content}) => { printed += content.text ?? content.evalue ?? "" };
          await future.done;
          return printed;
        }"""
        return self.page.evaluate(script, code).strip()

    def explorer(self, index=0):
        """Return a widget, once it has drawn its board."""
        return settled(self.page.locator(".fv-explorer").nth(index))


def wait_for_kernel(page):
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"() => {kernel}?.status === 'idle'")
    page.wait_for_selector("#jupyterlab-splash", state="detached")


def settled(widget):
    """Wait until a widget has finished its work and painted it."""
    widget.locator(".fv-plot canvas").first.wait_for(state="attached")
    widget.page.evaluate(_KERNEL_AT_REST)
    widget.page.wait_for_function("() => window.atRest")
    widget.locator("progress").first.wait_for(state="detached")
    widget.locator('.fv-board[aria-busy="true"]').first.wait_for(state="detached")
    widget.evaluate(_PAINTED)
    return widget


def drawn(widget, picture, kind):
    """Return the marks of one kind that a picture shows now."""
    host = widget.locator(f'.fv-canvas[data-picture="{picture}"]').first
    return host.evaluate("(host, kind) => host.plot.visible[kind]", kind)


def point_at(widget, picture, kind, **wanted):
    """Move the mouse to the first visible mark that has the wanted values."""
    host = widget.locator(f'.fv-canvas[data-picture="{picture}"]').first
    host.scroll_into_view_if_needed()
    place = host.evaluate(_FIND_MARK, [kind, wanted])
    assert place, f"{picture} shows none of {kind} with {wanted}"
    widget.page.mouse.move(*place, steps=2)
    return place


def click_mark(widget, picture, kind, **wanted):
    widget.page.mouse.click(*point_at(widget, picture, kind, **wanted))


def open_tab(widget, title):
    widget.get_by_role("tab", name=title, exact=True).click()
    return settled(widget)


def reach(control):
    """Return the first visible one of some controls. If none shows, open the menu that holds one."""
    shown = control.locator("visible=true").first
    if not shown.count():
        control.first.wait_for(state="attached")
        opener = control.evaluate_all(_OPENER_OF)
        if opener:
            control.page.mouse.click(*opener)
    return shown


def press(widget, text):
    """Click the button with exactly this text."""
    reach(widget.locator("button").get_by_text(text, exact=True)).click()
    return settled(widget)


def pick(widget, title, option):
    """Choose from the list with this title. A menu that had to be opened for it is closed again."""
    lists = widget.get_by_label(title, exact=True)
    was_hidden = not lists.locator("visible=true").count()
    reach(lists).select_option(option)
    if was_hidden:
        widget.page.keyboard.press("Escape")
    return settled(widget)


def from_menu(widget, menu, text):
    """Open a menu, press one of its buttons, and close it again."""
    press(press(widget, f"{menu} ▾"), text)
    widget.page.keyboard.press("Escape")
    return settled(widget)
