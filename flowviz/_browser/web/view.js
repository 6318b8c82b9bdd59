// Connects a board to its widget in the kernel.

import { BoardPanel } from "./board.js";
import { openAtlas } from "./map.js";
import { unpack } from "./pack.js";
import { placeOf } from "./player.js";

const atlases = new WeakMap(); // by the model that holds them, so views share one and it goes with the last

export function connect(model, host, { attachment, fail }) {
  const change = (name, value) => {
    model.set(name, value);
    model.save_changes();
  };
  const panel = new BoardPanel(host, {
    onNode: (node) => model.send({ node }),
    onOpen: (row) => model.send({ open: row }),
    onSelect: (rows) => change("selected", rows),
    onStep: (place) => {
      const { track, steps, strides } = panel.board;
      const move = strides.includes("move") ? { [`${track} move`]: steps[place].move } : {};
      change("steps", { ...model.get("steps"), [track]: panel.player.numberAt(place), ...move });
    },
    onEdit: (edit) => model.send({ edit }),
    onZoom: (zoom) => loading || change("zoom", zoom),
    onMoves: (key, moves, paths) => {
      model.set("paths", { ...model.get("paths"), [key]: paths });
      change("moves", { ...model.get("moves"), [key]: moves });
    },
    movesOf: (key) => model.get("moves")[key],
    onError: fail,
  });
  const atlasOf = async (name) => {
    const holder = await attachment(name);
    if (!atlases.has(holder)) atlases.set(holder, unpack(holder.get("content")).then(openAtlas));
    return [name, await atlases.get(holder)];
  };
  const stepOf = (board) => {
    const steps = model.get("steps");
    return placeOf(board, steps[board.track] ?? 0, steps[`${board.track} move`]);
  };
  const mark = () => panel.mark(model.get("selected"), model.get("opened"));

  let wanted = null;
  let loading = false;
  const load = async () => {
    const bytes = model.get("board");
    wanted = bytes;
    if (!bytes.byteLength) return;
    loading = true;
    panel.root.setAttribute("aria-busy", true);
    const board = await unpack(bytes);
    const maps = Object.fromEntries(await Promise.all(board.atlases.map(atlasOf)));
    if (bytes !== wanted) return;
    loading = false;
    host.querySelector("[role=alert]")?.remove();
    panel.show(board, stepOf(board), maps);
    panel.stage.zoom(model.get("zoom"));
    mark();
  };
  const handlers = {
    "change:board": () => load().catch(fail),
    "change:steps": () =>
      !loading && panel.board && stepOf(panel.board) !== panel.step && panel.go(stepOf(panel.board)),
    "change:zoom": () => loading || panel.stage.zoom(model.get("zoom")),
    "change:moves": () => loading || panel.followMoves(model.get("moves")),
    "change:selected": () => loading || mark(),
    "change:opened": () => loading || mark(),
  };
  for (const [event, handler] of Object.entries(handlers)) model.on(event, handler);
  handlers["change:board"]();
  return () => {
    wanted = null;
    for (const [event, handler] of Object.entries(handlers)) model.off(event, handler);
    panel.remove();
  };
}
