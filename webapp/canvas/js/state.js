// What the editor knows besides the scene, and the request to paint it. There is one editor a page.

import { options } from "./options.js";

/** What the user is doing. Values are replaced, not mutated, so that painters can tell what changed. */
export const ui = {
  tool: "select",
  /** @type {Set<string>} */ selected: new Set(),
  /** @type {import("./types.js").Pair | null} */ selectedEdge: null,
  /** @type {import("./types.js").Hit | null} */ hover: null,
  /** @type {import("./types.js").Pointer | null} */ pointer: null,
  /** A token while a drag is under way: all its edits make one undo step. */ drag: null,
  /** @type {any} A passing outline and read-out: `{ring, oval, line, text}`. */ sketch: null,
  /** The corners of an unfinished polygon. */ draft: [],
  /** The id of the point set that clicks are adding to. */ growing: null,
  /** The id of the first site of an unfinished pair. */ pairStart: null,
  /** An overlay's handle, where the pointer has it until the server has caught up. */ heldHandle: null,
  /** Whether the switch is on Ordinary. */ ordinary: false,
  snap: false,
  presenting: false,
  dark: false,
};

/** What the server last said, and the snapshot of the scene that it was about. */
export const served = {
  basis: null,
  revision: null,
  status: null,
  unreachable: false,
  answer: null,
  layout: null,
  frame: null,
  overlay: null,
  ordinary: null,
  map: null,
  rival: null,
  allowed: null,
  farthest: null,
};

const painters = [];
let requested = false;

/** @param {...() => void} added Called in order, on each frame in which something has changed. */
export function onRedraw(...added) {
  painters.push(...added);
}

export function redraw() {
  if (requested) return;
  requested = true;
  requestAnimationFrame(() => {
    requested = false;
    for (const paint of painters) paint();
  });
}

/** @param {Partial<typeof ui>} changes */
export function update(changes) {
  Object.assign(ui, changes);
  redraw();
}

/** @param {Iterable<string>} ids */
export const select = (ids) => update({ selected: new Set(ids), selectedEdge: null });

/** Whether the host, or a panel such as a game, has frozen the scene. */
export const locked = () => Boolean(options.readOnly || served.overlay?.locked);
