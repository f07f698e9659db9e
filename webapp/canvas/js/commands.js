// Carries out what the server asks for, so that edits made in Python widgets join the same undo history.

import { setAside } from "./autosave.js";
import { switchLayer } from "./layers.js";
import { notify } from "./notices.js";
import { repaired } from "./scene-edits.js";
import { share } from "./share.js";
import { ui } from "./state.js";
import { leave, record, restore, store, visit } from "./store.js";

/** @type {Record<string, (command: any) => void>} */
export const COMMANDS = {
  edit({ changes, settings }) {
    const entries = Object.entries({ ...store.scene, ...changes }).filter(([, value]) => value !== null);
    const scene = Object.keys(changes).length ? repaired(Object.fromEntries(entries)) : store.scene;
    record({ scene, settings: { ...store.now.settings, ...settings } }, ui.drag);
  },
  open: ({ scene, settings }) => record({ scene, settings, origin: {} }),
  restore: ({ scene, settings }) => restore(scene, settings),
  visit: ({ guest, scene, settings }) => visit(guest, scene, settings),
  leave,
  share,
  layer: ({ name, on }) => switchLayer(name, on),
  notice: ({ text, problem }) => notify(text, { problem }),
  setAside: ({ text, reason }) => setAside(text, reason),
};
