// Carries out what the server asks for, so that edits made in Python widgets join the same undo history.

import { switchLayer } from "./layers.js";
import { notify } from "./notices.js";
import { repaired } from "./scene-edits.js";
import { share } from "./share.js";
import { ui, update } from "./state.js";
import { leave, open, record, restore, store, visit } from "./store.js";

/** @type {Record<string, (command: any) => void>} */
export const COMMANDS = {
  edit({ changes, settings }) {
    const entries = Object.entries({ ...store.scene, ...changes }).filter(([, value]) => value !== null);
    const scene = Object.keys(changes).length ? repaired(Object.fromEntries(entries)) : store.scene;
    record({ scene, settings: { ...store.now.settings, ...settings } }, ui.drag);
  },
  open,
  restore,
  visit,
  leave,
  share,
  layer: ({ name, on }) => switchLayer(name, on),
  notice: ({ text, problem }) => notify(text, { problem }),
  present: ({ on }) => update({ presenting: on }),
};
