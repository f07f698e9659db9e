// @ts-check
// The `autosave` option of the editor: the browser keeps the open scene, and a list of all the user's scenes.

import { html } from "../dom.js";
import { onChange } from "../store.js";
import { saveSoon, setAside, stored } from "./autosave.js";

/** @type {import("../options.js").Autosave} */
export const autosave = {
  button: html("span"),
  commands: { setAside: ({ text, reason }) => setAside(text, reason) },
  takeFile: async () => false,
  working: () => true,
  start() {
    onChange(saveSoon);
    return stored();
  },
};
