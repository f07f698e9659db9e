// @ts-check
// The kept scenes. Each has storage keys of its own, so that two tabs never write over each other's list.

import { isOverflow, names, read, readPreference, remove, write } from "../storage.js";
import { sketchOf } from "../thumbnail.js";

/**
 * @typedef {object} About All that the list shows of a scene.
 * @property {string} id
 * @property {string} name
 * @property {string | null} title The scene's own title when it was kept. The name follows when that changes.
 * @property {boolean} [named] Whether the user chose the name, which then becomes the title.
 * @property {number} changed
 * @property {string} hash Of the scene's text.
 * @property {object} settings
 * @property {string} [answer]
 * @property {any} [sketch]
 */

const ABOUT = /^kept\.(\w+)\.about$/;
export const UNTITLED = "Untitled scene";

/** @type {Map<string, {about: About, text: string}>} What storage has not taken yet, or has refused. */
const unstored = new Map();
/** @type {Set<string>} */
const refused = new Set();
/** @type {((failed: boolean) => void)[]} */
const listeners = [];

/** @param {(failed: boolean) => void} listener Hears of this tab's changes and of other tabs'. */
export const onLibraryChange = (listener) => void listeners.push(listener);
export const announce = (failed = false) => listeners.forEach((listener) => listener(failed));
addEventListener("storage", ({ key }) => (key === null || /\.(kept\..*about|compared)$/.test(key)) && announce());

/** @param {string} id */
export const keyOf = (id) => `kept.${id}`;
export const allStored = () => refused.size === 0;
/** @param {string} id Whether its text is in IndexedDB, or on its way there. */
export const isLarge = (id) => !refused.has(id) && (unstored.has(id) || isOverflow("localStorage", keyOf(id)));
export const newId = () => [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");

let lastChange = 0;
/** The present, but always later than last time, so that scenes kept in one moment stay in order. */
export const changeTime = () => (lastChange = Math.max(Date.now(), lastChange + 1));

/** @param {string} text FNV-1a. It only has to tell one version of a scene from the next. */
export function hashOf(text) {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length}.${hash >>> 0}`;
}

/**
 * A scene that cannot be drawn is kept all the same. The host says what is wrong with it when it is opened.
 * @param {any} scene
 * @param {string[][]} [pairs]
 */
export function sketchIfAny(scene, pairs) {
  try {
    return sketchOf(scene, pairs);
  } catch {
    return undefined;
  }
}

/** @param {string | null | undefined} id @returns {About | null} */
export function aboutOf(id) {
  if (!id) return null;
  const about = unstored.get(id)?.about ?? readPreference(`${keyOf(id)}.about`);
  return typeof about.name === "string" ? { ...about, id, changed: Number(about.changed) || 0 } : null;
}

/** @returns {About[]} The last changed comes first. */
export function entries() {
  const ids = new Set([...names("localStorage").map((name) => ABOUT.exec(name)?.[1]), ...unstored.keys()]);
  return [...ids].flatMap((id) => aboutOf(id) ?? []).sort((a, b) => b.changed - a.changed);
}

/** @param {string} id */
export const textOf = async (id) => unstored.get(id)?.text ?? (await read("localStorage", keyOf(id)));

/**
 * The name itself, or with the first number after it that no other scene has.
 * @param {string} name
 * @param {string} [ownId]
 */
export function freeName(name, ownId) {
  const taken = new Set(entries().flatMap((about) => (about.id === ownId ? [] : about.name)));
  if (!taken.has(name)) return name;
  const stem = name.replace(/ \(\d+\)$/, "");
  let number = 2;
  while (taken.has(`${stem} (${number})`)) number += 1;
  return `${stem} (${number})`;
}

/** @param {About} about @param {string} text */
export function put(about, text) {
  const held = { about, text };
  unstored.set(about.id, held);
  /** @param {boolean} failed */
  const settle = (failed) => {
    if (unstored.get(about.id) !== held) return;
    if (failed) refused.add(about.id);
    else for (const place of [refused, unstored]) place.delete(about.id);
    announce(failed);
  };
  const describe = () => unstored.get(about.id) === held && writeAbout(held.about);
  try {
    // A small scene is stored before this returns, so that closing the tab cannot come between the two writes.
    const writing = write("localStorage", keyOf(about.id), text);
    if (writing) {
      writing.then(describe).then(
        () => settle(false),
        () => settle(true),
      );
      return announce();
    }
    describe();
    settle(false);
  } catch {
    settle(true);
  }
}

/** @param {About} about In a full store, the picture is what can be spared. */
function writeAbout(about) {
  const name = `${keyOf(about.id)}.about`;
  try {
    write("localStorage", name, JSON.stringify(about), false);
  } catch {
    write("localStorage", name, JSON.stringify({ ...about, sketch: undefined }), false);
  }
}

/** @param {string} id @param {Partial<About>} changes */
export function amend(id, changes) {
  const [about, held] = [aboutOf(id), unstored.get(id)];
  if (!about) return;
  try {
    if (held) held.about = { ...about, ...changes };
    else writeAbout({ ...about, ...changes });
    announce();
  } catch {
    announce(true);
  }
}

/** @param {string} id */
export function discard(id) {
  for (const place of [refused, unstored]) place.delete(id);
  remove("localStorage", `${keyOf(id)}.about`);
  remove("localStorage", keyOf(id));
  // The room that this has made may be what another scene lacked.
  for (const other of [...refused]) {
    const held = unstored.get(other);
    if (held) put(held.about, held.text);
  }
  announce();
}

/**
 * Keeps a scene as a new entry.
 * @param {string} text
 * @param {Partial<About>} details
 * @returns {About}
 */
export function add(text, details) {
  const name = freeName(details.name || details.title || UNTITLED);
  const about = { title: null, changed: changeTime(), settings: {}, ...details, id: newId(), name, hash: hashOf(text) };
  put(about, text);
  return about;
}
