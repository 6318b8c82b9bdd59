// Connects a board to its widget in the kernel.

import { BoardPanel } from "./board.js";

function render({ model, el }) {
  const panel = new BoardPanel(el, model.get("document"), {
    onNode: (node) => model.send({ node }),
    onStep: (step) => {
      model.set("steps", { ...model.get("steps"), [panel.board.track]: step });
      model.save_changes();
    },
  });
  let shown = "";
  const update = () => {
    const stepOf = (board) => model.get("steps")[board.track] ?? 0;
    if (model.get("board") !== shown) {
      shown = model.get("board");
      const board = JSON.parse(shown);
      panel.show(board, stepOf(board));
    } else if (shown && stepOf(panel.board) !== panel.step) {
      panel.go(stepOf(panel.board));
    }
  };
  model.on("change:board", update);
  model.on("change:steps", update);
  update();
  return () => panel.remove();
}

export default { render };
