// @ts-check
// What can be done with a kept scene.

import { tell } from "../connection.js";
import { notify } from "../notices.js";
import { readPreference, remove } from "../storage.js";
import { edit, store } from "../store.js";
import { save } from "./autosave.js";
import { aboutOf, add, changeTime, amend, discard, freeName, put, textOf } from "./library.js";

/** @typedef {import("./library.js").About} About */

/** @type {{about: About, text: string}[]} Deleted in this tab, the last one last. */
export const deleted = [];

/** @returns {string | undefined} The id of the scene on the canvas, if it is kept. */
export const openId = () => store.now.origin.entry.id;

/**
 * A kept scene's text, with the name that it has in the list as its title.
 * @param {About} about
 */
export async function namedText(about) {
  const text = await textOf(about.id);
  if (text === null || about.name === about.title || !about.named) return text;
  try {
    return JSON.stringify({ ...JSON.parse(text), title: about.name });
  } catch {
    return text;
  }
}

/** @param {About} about */
const sayMissing = ({ name }) => void notify(`The browser no longer has the content of “${name}”.`, { problem: true });

/** @param {string} id */
export async function reopen(id) {
  save();
  const about = aboutOf(id);
  if (!about) return;
  const text = await namedText(about);
  if (text === null) return sayMissing(about);
  tell("reopen", { text, settings: about.settings, entry: { id, hash: about.hash } });
}

export function startEmpty() {
  tell("reopen", { text: JSON.stringify({ sites: [] }), settings: {} });
}

/** @param {string} id @param {string} typed */
export function rename(id, typed) {
  if (!typed.trim() || typed.trim() === aboutOf(id)?.name) return;
  const name = freeName(typed.trim(), id);
  amend(id, { name, named: true });
  if (id === openId()) edit({ ...store.scene, title: name });
}

/** @param {string} id @param {(name: string) => string} naming */
export async function duplicate(id, naming = (name) => name) {
  save();
  const [about, text] = [aboutOf(id), await textOf(id)];
  if (!about) return undefined;
  if (text === null) return sayMissing(about);
  return add(text, { ...about, name: naming(about.name), named: true, changed: changeTime() });
}

/** @param {string} id */
export async function erase(id) {
  save();
  const [about, text] = [aboutOf(id), await textOf(id)];
  if (about && text !== null) deleted.push({ about, text });
  if (readPreference("scene.about").entry?.id === id) remove("localStorage", "scene");
  discard(id);
}

export function undoErase() {
  const last = deleted.pop();
  if (last) put({ ...last.about, name: freeName(last.about.name) }, last.text);
}
