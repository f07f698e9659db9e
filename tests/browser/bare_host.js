// @ts-check
// The smallest host: each request goes to a Python function that the test has put on the page.

import { mount } from "../../webapp/canvas/js/main.js";

/** @param {HTMLElement} parent @param {object} options */
export default function (parent, options) {
  /** @type {any} */
  const link = { pieces: true, send: async (text) => link.onReply(JSON.parse(await globalThis.answer(text))) };
  globalThis.link = link;
  mount(parent, link, options);
}
