// @ts-check
// Files dropped anywhere on the Learn tab go to its field for hand-ins. Otherwise the canvas would open the first.

/** @param {DragEvent} event */
function redirect(event) {
  const [target, transfer] = [event.target, event.dataTransfer];
  if (!(target instanceof Element) || !transfer?.types.includes("Files")) return;
  const field = target.closest("[data-role=panel]")?.querySelector(".st-key-hand-ins input[type=file]");
  if (!(field instanceof HTMLInputElement) || target.closest("[data-testid=stFileUploaderDropzone]")) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type !== "drop") return;
  field.files = transfer.files;
  field.dispatchEvent(new Event("change", { bubbles: true }));
  field.closest(".st-key-hand-ins")?.scrollIntoView();
}

export default function () {
  const stop = new AbortController();
  addEventListener("dragover", redirect, { capture: true, signal: stop.signal });
  addEventListener("drop", redirect, { capture: true, signal: stop.signal });
  return () => stop.abort();
}
