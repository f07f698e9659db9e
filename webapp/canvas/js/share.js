// Share links: the whole scene, deflated, after `#scene=`. The part after # is never sent in a web request.

import { html } from "./dom.js";
import { saveScene } from "./downloads.js";
import { notify } from "./notices.js";
import { counted } from "./numbers.js";
import { store } from "./store.js";

const MARK = "#scene=";
const MOST_CHARACTERS = 1_000_000;

/** @param {Blob} blob @returns {Promise<string>} */
export function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

export async function share() {
  const packed = new Blob([JSON.stringify(store.scene)]).stream().pipeThrough(new CompressionStream("deflate"));
  const payload = (await base64(await new Response(packed).blob())).replaceAll("+", "-").replaceAll("/", "_");
  const link = location.origin + location.pathname + MARK + payload.replace(/=+$/, "");
  if (link.length > MOST_CHARACTERS) {
    const sizes = `${counted(link.length, "character")}; the limit is ${MOST_CHARACTERS.toLocaleString("en")}`;
    const actions = { "Save the file": saveScene };
    return notify(`This scene is too large for a link (${sizes}). Send the file instead.`, { problem: true, actions });
  }
  const field = html("input", {
    readonly: true,
    value: link,
    "aria-label": "Share link",
    onfocus: () => field.select(),
  });
  // The clipboard is closed to pages served over plain HTTP on a local network.
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  notify(`${copied ? "Link copied." : "Copy this link."} It holds the whole scene.`, { stays: true, extra: field });
  field.focus();
}

/** The link's payload, if the address has one. It is taken out, so that a reload keeps later edits. */
export function takeLink() {
  if (!location.hash.startsWith(MARK)) return null;
  const payload = location.hash.slice(MARK.length);
  history.replaceState(history.state, "", location.pathname + location.search);
  return payload;
}
