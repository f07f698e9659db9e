// Handing files to the user.

import { html } from "./dom.js";
import { store } from "./store.js";

const KEEP_URL_MS = 60_000;

/** @param {string} name @param {string} text */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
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
  download(`${name || "scene"}.json`, `{\n${keys.join("")}  "sites": [\n${lines.join(",\n")}\n  ]\n}\n`);
}
