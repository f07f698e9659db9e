// @ts-check
// The editor inside a widget's iframe. The notebook keeps the scene, so nothing is stored in the browser.

import { mount } from "../canvas/js/main.js";

/** @param {HTMLElement} place */
export default function (place) {
  /** @type {{send: (text: string) => void, onReply?: (reply: any) => void}} */
  const link = { send: (text) => window.parent.postMessage(text, "*") };
  addEventListener("message", ({ source, data }) => source === window.parent && link.onReply?.(JSON.parse(data)));
  mount(place, link, { buttons: ["tools", "open", "save", "history", "layers", "snap", "help"] });
}
