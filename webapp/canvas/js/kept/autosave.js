// @ts-check
// Keeps the open scene: as its entry in the list, as this tab's own copy, and as the scene that new tabs open on.

import { notify } from "../notices.js";
import { served, ui } from "../state.js";
import { pointAtOverflow, read, readPreference, remove, write, writePreference } from "../storage.js";
import { store } from "../store.js";
import {
  aboutOf,
  add,
  amend,
  changeTime,
  freeName,
  hashOf,
  isLarge,
  keyOf,
  put,
  sketchIfAny,
  UNTITLED,
} from "./library.js";

/**
 * @typedef {import("../store.js").Snapshot} Snapshot
 * @typedef {import("../storage.js").Area} Area
 * @typedef {{id?: string, hash?: string}} Entry Which kept scene this is, and which version of it this tab last saw.
 */

const PAUSE_MS = 150;
/** @type {Map<Entry, Snapshot>} Changes that wait to be kept. */
const pending = new Map();
/** @type {WeakMap<Entry, Snapshot>} */
const lastKept = new WeakMap();
/** @type {Map<string, string>} What this tab last wrote to each entry, under any opening of it. */
const written = new Map();
/** @type {WeakMap<object, string>} */
const texts = new WeakMap();
/** @type {{own?: Snapshot, guest?: Snapshot, answer?: string}} */
const saved = {};
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @param {Snapshot} snapshot */
function textFor({ scene }) {
  const text = texts.get(scene) ?? JSON.stringify(scene);
  texts.set(scene, text);
  return text;
}

/** @param {Area} area @param {string} name */
async function load(area, name) {
  const text = await read(area, name);
  if (text === null) return null;
  const { settings = {}, key = "link", label = "", entry, hash } = readPreference(`${name}.about`, area);
  // A text that a script or an earlier release wrote is not in the list yet.
  const actual = hashOf(text);
  const listed = actual === aboutOf(entry?.id)?.hash ? { id: entry.id, hash: actual } : actual === hash ? entry : null;
  return { text, settings, key: String(key), label: String(label), entry: listed ?? {} };
}

/** What the host needs to open this tab where it was. It reads the texts, so that they are checked and migrated. */
export async function stored() {
  const [tab, last] = [await load("sessionStorage", "scene"), await load("localStorage", "scene")];
  if (tab && last && !last.entry.id && last.text !== tab.text) {
    const { id, hash } = add(last.text, { name: "Autosave", settings: last.settings });
    writePreference("scene.about", { settings: last.settings, entry: { id, hash }, hash });
  }
  return { own: tab ?? last, guest: await load("sessionStorage", "guest"), newTab: !tab };
}

/** @param {Entry} entry @param {Snapshot} snapshot */
function keepInList(entry, snapshot) {
  if (lastKept.get(entry) === snapshot) return;
  lastKept.set(entry, snapshot);
  const [text, about, title] = [textFor(snapshot), aboutOf(entry.id), snapshot.scene.title ?? null];
  const hash = hashOf(text);
  if (about?.hash === hash) {
    entry.hash = hash;
    return amend(about.id, { settings: snapshot.settings });
  }
  const details = { title, settings: snapshot.settings, sketch: sketchIfAny(snapshot.scene) };
  if (about && [entry.hash, written.get(about.id)].includes(about.hash)) {
    const name = title === about.title ? about.name : freeName(title ?? UNTITLED, about.id);
    entry.hash = hash;
    written.set(about.id, hash);
    return put({ ...details, id: about.id, name, hash, changed: changeTime() }, text);
  }
  const added = add(text, { ...details, name: about?.name });
  Object.assign(entry, { id: added.id, hash });
  if (about) notify(`Another tab has changed this scene, so yours is kept beside it as “${added.name}”.`);
}

/** @param {Area} area @param {string} name @param {any} history */
function keepCopy(area, name, history) {
  if (!history) return remove(area, name);
  const [text, { entry }] = [textFor(history.now), history.now.origin];
  const hash = hashOf(text);
  // The list reports a refusal. A visited scene that it does not hold can be opened again from its link.
  try {
    if (entry.id && isLarge(entry.id)) pointAtOverflow(area, name, keyOf(entry.id));
    else write(area, name, text)?.catch(() => {});
  } catch {
    return;
  }
  const { key, label, now } = history;
  writePreference(`${name}.about`, { settings: now.settings, key, label, entry, hash }, area);
}

/** Notes the answer, and its picture, in the list. */
function keepAnswer() {
  const { basis, status, answer } = /** @type {any} */ (served);
  const entry = basis?.origin.entry;
  if (!entry?.id || lastKept.get(entry) !== basis || status.variant || aboutOf(entry.id)?.hash !== entry.hash) return;
  const words = status.figure ? `${status.figure}, ${status.quality}` : status.state === "infeasible" ? "none" : "";
  const news = [entry.id, entry.hash, words].join();
  if (saved.answer === news) return;
  saved.answer = news;
  amend(entry.id, { answer: words, sketch: sketchIfAny(basis.scene, answer?.edges) });
}

export function save() {
  clearTimeout(timer);
  const { own, guest } = store;
  if (!own) return;
  const unlisted = !own.now.origin.entry.id;
  for (const [entry, snapshot] of pending) keepInList(entry, snapshot);
  pending.clear();
  keepAnswer();
  if (saved.own !== own.now) {
    keepCopy("sessionStorage", "scene", own);
    // Merely opening a tab must not change what the next one opens on.
    if (unlisted || own.past.length || own.future.length) keepCopy("localStorage", "scene", own);
  }
  if (saved.guest !== guest?.now) keepCopy("sessionStorage", "guest", guest);
  Object.assign(saved, { own: own.now, guest: guest?.now });
}

export function saveSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => (ui.drag ? saveSoon() : save()), PAUSE_MS);
}

/** Called at every change of the scene. */
export function noteChange() {
  const { guest, now } = store;
  const { entry } = now.origin;
  // Reopening a kept scene does not change it. A link or a file becomes the user's work once it is edited.
  if (entry.id && !lastKept.has(entry)) lastKept.set(entry, now);
  else if (!guest || (["link", "file"].includes(guest.key) && (entry.id || guest.past.length))) pending.set(entry, now);
  saveSoon();
}
