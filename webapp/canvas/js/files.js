// Files on their way in: chosen, dropped anywhere on the page, or pasted. The server reads them.

import { tell } from "./connection.js";
import { html } from "./dom.js";
import { notify } from "./notices.js";
import { options } from "./options.js";
import { base64 } from "./share.js";
import { constants } from "./constants.js";

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file || options.readOnly) return;
  if (await options.autosave?.takeFile(file)) return;
  if (file.size > constants.fileBytes) {
    const sizes = `${(file.size / 1e6).toFixed(1)} MB; the limit is ${constants.fileBytes / 1e6} MB`;
    return notify(`“${file.name}” is ${sizes}.`, { problem: true });
  }
  if (options.onFile) return options.onFile(file);
  try {
    tell("file", { name: file.name, data: await base64(file) });
    notify(`Reading “${file.name}”…`, { untilChange: true });
  } catch {
    notify(`“${file.name}” could not be read. If it is a folder, drop one of its files.`, { problem: true });
  }
}

export const filePicker = html("input", {
  type: "file",
  hidden: true,
  "aria-label": "File to open",
  onchange: () => openFile(filePicker.files[0]).then(() => (filePicker.value = "")),
});

/** @param {HTMLElement} root */
export function listenForFiles(root) {
  const ours = (event) =>
    event.dataTransfer?.types.includes("Files") && !event.target.closest?.("[data-testid=stFileUploader]");
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!ours(event)) return;
      event.preventDefault();
      root.classList.toggle("wr-dropping", type === "dragover");
      if (type === "drop") openFile(event.dataTransfer.files[0]);
    });
  }
  document.addEventListener("paste", ({ clipboardData }) => {
    const focus = document.activeElement;
    if (focus.matches("input") || !(focus === document.body || root.contains(focus))) return;
    // A spreadsheet puts both the cells and a picture of them on the clipboard.
    const text = clipboardData.getData("text");
    openFile(text.trim() ? new File([text], "pasted.txt") : clipboardData.files[0]);
  });
}
