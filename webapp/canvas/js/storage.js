// The browser's storage: quick and synchronous where a text fits, and IndexedDB where it does not.

const PREFIX = "wiggleroom.";
const OVERFLOW = "indexeddb:";
// All tabs share about five million characters of localStorage, so one scene must not fill it.
const MOST_SHARED_CHARACTERS = 500_000;

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * Null also where the browser forbids storage.
 * @param {Area} area
 * @param {string} name
 */
function item(area, name) {
  try {
    return window[area].getItem(PREFIX + name);
  } catch {
    return null;
  }
}

/** @param {Area} area */
export function names(area) {
  try {
    return Object.keys(window[area]).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

/** @param {IDBTransactionMode} mode @param {(texts: IDBObjectStore) => IDBRequest} ask */
function inDatabase(mode, ask) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("wiggleroom");
    opening.onupgradeneeded = () => opening.result.createObjectStore("texts");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("texts", mode);
      const request = ask(transaction.objectStore("texts"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

/** @param {Area} area @param {string} name */
export const isOverflow = (area, name) => Boolean(item(area, name)?.startsWith(OVERFLOW));

/**
 * Lets `name` stand for the text that another name has in IndexedDB.
 * @param {Area} area
 * @param {string} name
 * @param {string} owner
 */
export const pointAtOverflow = (area, name, owner) => window[area].setItem(PREFIX + name, OVERFLOW + owner);

/**
 * @param {Area} area
 * @param {string} name
 * @returns {Promise<string | null>}
 */
export async function read(area, name) {
  const text = item(area, name);
  if (!text?.startsWith(OVERFLOW)) return text;
  return (await inDatabase("readonly", (texts) => texts.get(text)).catch(() => null)) ?? null;
}

/**
 * Throws or rejects if the text could not be kept.
 * @param {Area} area
 * @param {string} name
 * @param {string} text
 * @returns {Promise<void> | undefined} A promise only if the text is on its way to IndexedDB.
 */
export function write(area, name, text, mayOverflow = true) {
  const storage = window[area];
  try {
    if (area === "sessionStorage" || text.length <= MOST_SHARED_CHARACTERS)
      return void storage.setItem(PREFIX + name, text);
  } catch (error) {
    if (!mayOverflow) throw error;
  }
  // One slot a name, shared by all tabs, so that closed tabs leave no pile of large scenes behind.
  const stored = inDatabase("readwrite", (texts) => texts.put(text, OVERFLOW + name));
  return stored.then(() => pointAtOverflow(area, name, name));
}

/** @param {Area} area @param {string} name */
export function remove(area, name) {
  const text = item(area, name);
  if (text === null) return;
  window[area].removeItem(PREFIX + name);
  if (text === OVERFLOW + name) inDatabase("readwrite", (texts) => texts.delete(text)).catch(() => {});
}

/**
 * A small object; empty if it is missing or unreadable.
 * @param {string} name
 * @param {Area} area
 * @returns {any}
 */
export function readPreference(name, area = "localStorage") {
  try {
    return { ...JSON.parse(item(area, name)) };
  } catch {
    return {};
  }
}

/**
 * Returns whether it was kept.
 * @param {string} name
 * @param {object} value
 * @param {Area} area
 */
export function writePreference(name, value, area = "localStorage") {
  try {
    write(area, name, JSON.stringify(value), false);
    return true;
  } catch {
    return false;
  }
}
