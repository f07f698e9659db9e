// The browser's storage: quick and synchronous where a text fits, and IndexedDB where it does not.

const PREFIX = "wiggleroom.";
const OVERFLOW = "indexeddb:";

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
 * Rejects if the text could not be kept.
 * @param {Area} area
 * @param {string} name
 * @param {string | null} text
 */
export async function write(area, name, text) {
  if (text === null) return window[area].removeItem(PREFIX + name);
  try {
    window[area].setItem(PREFIX + name, text);
  } catch {
    // One slot a name, shared by all tabs, so that closed tabs leave no pile of large scenes behind.
    const slot = OVERFLOW + name;
    await inDatabase("readwrite", (texts) => texts.put(text, slot));
    window[area].setItem(PREFIX + name, slot);
  }
}

/**
 * A small object; empty if it is missing or unreadable.
 * @param {string} name
 * @param {Area} area
 */
export function readPreference(name, area = "localStorage") {
  try {
    return { ...JSON.parse(item(area, name)) };
  } catch {
    return {};
  }
}

/**
 * @param {string} name
 * @param {object} value
 * @param {Area} area
 */
export function writePreference(name, value, area = "localStorage") {
  write(area, name, JSON.stringify(value)).catch(() => {});
}
