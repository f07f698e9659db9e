// Handing files to the user.

import { constants } from "./constants.js";
import { html } from "./dom.js";
import { notify } from "./notices.js";
import { store } from "./store.js";

const KEEP_URL_MS = 60_000;

/** @param {string} name @param {string} text @returns {number} Its size in bytes. */
export function download(name, text) {
  const file = new Blob([text], { type: "application/json" });
  const href = URL.createObjectURL(file);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
  return file.size;
}

/** Saves the scene file, one site a line. It needs no server, so it works when the app has gone. */
export function saveScene() {
  const { sites, ...rest } = store.scene;
  const keys = Object.entries(rest).map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`);
  const lines = sites.map((site) => `    ${JSON.stringify(site)}`);
  const name = (rest.title ?? "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .toLowerCase()
    .slice(0, 60);
  const size = download(`${name || "scene"}.json`, `{\n${keys.join("")}  "sites": [\n${lines.join(",\n")}\n  ]\n}\n`);
  if (size > constants.fileBytes) {
    const sizes = `${(size / 1e6).toFixed(1)} MB, and the limit for opening one is ${constants.fileBytes / 1e6} MB`;
    notify(`The saved file is ${sizes}. Keep the data that it came from.`, { problem: true });
  }
}
