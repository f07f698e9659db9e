// Keeps the scene across reloads. Each tab has its own copy; the scene edited last is also kept for new tabs.

import { download } from "../downloads.js";
import { notify } from "../notices.js";
import { ui } from "../state.js";
import { read, readPreference, write, writePreference } from "../storage.js";
import { store } from "../store.js";

const PAUSE_MS = 150;
const saved = { own: null, guest: null };
let timer = null;
let warned = false;

/** @param {"localStorage" | "sessionStorage"} area @param {string} name */
async function load(area, name) {
  const text = await read(area, name);
  if (text === null) return null;
  const { settings = {}, key = "link", label = "" } = readPreference(`${name}.about`, area);
  return { text, settings, key: String(key), label: String(label) };
}

/** What the server needs to open this tab where it was. It reads the texts, so that they are checked and migrated. */
export async function stored() {
  const tab = await load("sessionStorage", "scene");
  if ((await read("localStorage", "damaged")) !== null) offerDamaged("An earlier autosave could not be read.");
  return {
    own: tab ?? (await load("localStorage", "scene")),
    guest: await load("sessionStorage", "guest"),
    newTab: !tab,
  };
}

/**
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} name
 * @param {any} history
 */
function keep(area, name, history) {
  write(area, name, history && JSON.stringify(history.now.scene)).catch(() => {
    if (!warned)
      notify("This browser is not keeping the scene. Use Save before you close the page.", { problem: true });
    warned = true;
  });
  writePreference(`${name}.about`, { settings: history?.now.settings, key: history?.key, label: history?.label }, area);
}

function save() {
  const { own, guest } = store;
  if (!own) return;
  if (saved.own !== own.now) {
    keep("sessionStorage", "scene", own);
    // Merely opening a tab must not overwrite what another tab has drawn.
    if (own.past.length || own.future.length) keep("localStorage", "scene", own);
  }
  if (saved.guest !== guest?.now) keep("sessionStorage", "guest", guest);
  Object.assign(saved, { own: own.now, guest: guest?.now });
}

export function saveSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => (ui.drag ? saveSoon() : save()), PAUSE_MS);
}

/** @param {string} text @param {string} reason */
export async function setAside(text, reason) {
  const earlier = await read("localStorage", "damaged");
  const all = earlier === null || earlier === text ? text : earlier.includes(text) ? earlier : `${earlier}\n${text}`;
  await write("localStorage", "damaged", all);
  if ((await read("localStorage", "scene")) === text) await write("localStorage", "scene", null);
  offerDamaged(`The autosave could not be read. ${reason}`);
}

/** @param {string} sentence */
function offerDamaged(sentence) {
  const actions = {
    "Download it": async () => download("damaged-autosave.json", await read("localStorage", "damaged")),
    "Discard it": () => write("localStorage", "damaged", null),
  };
  notify(`${sentence} It has been set aside.`, { problem: true, actions });
}

addEventListener("pagehide", save);
document.addEventListener("visibilitychange", save);
