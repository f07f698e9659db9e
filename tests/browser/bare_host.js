// The smallest host: each request goes to a Python function that the test has put on the page.

import { tell } from "../../webapp/canvas/js/connection.js";
import { autosave } from "../../webapp/canvas/js/kept/index.js";
import { mount } from "../../webapp/canvas/js/main.js";

export default function (parent, { keeps, ...options }) {
  const link = { pieces: true, send: async (text) => link.onReply(JSON.parse(await globalThis.answer(text))) };
  globalThis.link = link;
  mount(parent, link, keeps ? { autosave, onCompare: () => tell("show", { title: "Compare" }) } : options);
}
