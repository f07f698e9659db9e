// @ts-check
// The editor as the app has it: scenes are kept, and Open, Save and Compare lead to the panel.

import { tell } from "../canvas/js/connection.js";
import { autosave } from "../canvas/js/kept/index.js";
import { mount } from "../canvas/js/main.js";

/** @param {string} title */
const show = (title) => () => tell("show", { title });

/**
 * @param {HTMLElement} parent
 * @param {import("../canvas/js/protocol.js").Link} link
 */
export default function (parent, link) {
  link.pieces = true;
  mount(parent, link, {
    autosave,
    onOpen: show("Open"),
    onSave: show("Save"),
    onCompare: show("Compare"),
    onCorrect: show("Answer"),
  });
}
