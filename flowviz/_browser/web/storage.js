// What a homework page keeps in the browser: each exercise's moves, and the student's name. All its tabs share them.

const NAME = "flowviz name 1";
const movesItem = (key) => `flowviz moves 1 ${key}`;

const seen = new Map(); // each item's text, as this tab last found it

// A browser may refuse to store anything. The exercise then works until the page is closed.
function stored(item) {
  try {
    return localStorage.getItem(item);
  } catch {
    return null;
  }
}

function read(item) {
  seen.set(item, stored(item));
  return seen.get(item);
}

function write(item, text) {
  try {
    if (text === null) localStorage.removeItem(item);
    else localStorage.setItem(item, text);
    seen.set(item, text);
  } catch {}
}

const changedElsewhere = (item) => stored(item) !== seen.get(item);

export const storage = {
  onMoves: (key, moves) => write(movesItem(key), JSON.stringify(moves)),
  movesOf(key) {
    try {
      return Array.from(JSON.parse(read(movesItem(key))));
    } catch {
      return [];
    }
  },
  movesChanged: (key) => changedElsewhere(movesItem(key)),
  onName: (name) => write(NAME, name),
  storedName: () => read(NAME),
  nameChanged: () => changedElsewhere(NAME),
  forget(key) {
    write(movesItem(key), null);
    write(NAME, null);
  },
};
