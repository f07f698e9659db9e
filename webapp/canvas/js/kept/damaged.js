// @ts-check
// An autosave that could not be read is set aside, and offered for download until it is discarded.

import { download } from "../downloads.js";
import { notify } from "../notices.js";
import { read, remove, write } from "../storage.js";

/** @param {string} text @param {string} reason */
export async function setAside(text, reason) {
  const earlier = await read("localStorage", "damaged");
  const all = earlier === null || earlier === text ? text : earlier.includes(text) ? earlier : `${earlier}\n${text}`;
  offer(`The autosave could not be read. ${reason}`, all);
  try {
    await write("localStorage", "damaged", all);
  } catch {
    // The notice still offers it.
  }
}

export async function offerEarlierDamage() {
  const text = await read("localStorage", "damaged");
  if (text !== null) offer("An earlier autosave could not be read.", text);
}

/** @param {string} sentence @param {string} text */
function offer(sentence, text) {
  const actions = {
    "Download it": () => download("damaged-autosave.json", text),
    "Discard it": () => remove("localStorage", "damaged"),
  };
  notify(`${sentence} It has been set aside.`, { problem: true, actions });
}
