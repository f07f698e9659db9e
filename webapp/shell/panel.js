// @ts-check
// The panel's heading, with the button that hides the panel, and the roles that Streamlit's containers cannot take.

/**
 * @param {Element | null} element
 * @param {Record<string, string>} attributes
 */
function give(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element?.setAttribute(name, value);
}

const isHidden = () => document.documentElement.dataset.panel === "hidden";

/**
 * @param {HTMLElement} heading
 * @param {boolean} hidden
 */
function setHidden(heading, hidden) {
  document.documentElement.dataset.panel = hidden ? "hidden" : "shown";
  const name = hidden ? "Show the panel" : "Hide the panel";
  give(heading.querySelector("button"), { "aria-label": name, title: name, "aria-expanded": String(!hidden) });
}

/** @param {KeyboardEvent} event */
function closeSheetOnEscape({ key }) {
  if (key !== "Escape" || document.querySelector("[role=listbox], [role=dialog]")) return;
  /** @type {HTMLElement | null} */ (document.querySelector(".st-key-close-sheet button"))?.click();
}

/**
 * Streamlit gives its drop zones a name and also the role "presentation", which hides the name.
 * @param {Element} panel
 */
function nameDropZones(panel) {
  for (const zone of panel.querySelectorAll("section[role=presentation]")) give(zone, { role: "group" });
}

/** Streamlit's dialog would lock the canvas, which still edits and saves with no server, and says so itself. */
function closeConnectionError() {
  const dialog = document.querySelector("[data-testid=stDialog]");
  if (dialog?.querySelector("h2")?.textContent !== "Connection error") return;
  /** @type {HTMLElement | null} */ (dialog.querySelector("button[aria-label=Close]"))?.click();
}

/** @param {HTMLElement} heading */
function start(heading) {
  heading.dataset.summons = "0";
  heading.querySelector("button")?.addEventListener("click", () => setHidden(heading, !isHidden()));
  setHidden(heading, isHidden());
  give(heading.closest(".st-key-panel"), { "data-role": "panel", role: "region", "aria-label": "Panel" });
  give(heading.closest("[data-testid=stMain]"), { role: "main" });
  const panel = heading.closest(".st-key-panel");
  if (panel) new MutationObserver(() => nameDropZones(panel)).observe(panel, { childList: true, subtree: true });
  new MutationObserver(closeConnectionError).observe(document.body, { childList: true });
  addEventListener("keydown", closeSheetOnEscape, true);
}

/** @param {{parentElement: HTMLElement, data: {summons: number, sheet: boolean}}} component */
export default function ({ parentElement, data }) {
  const heading = /** @type {HTMLElement} */ (parentElement.querySelector(".page-heading"));
  if (heading.dataset.summons === undefined) start(heading);
  document.documentElement.dataset.sheet = String(data.sheet);
  if (heading.dataset.summons === String(data.summons)) return;
  heading.dataset.summons = String(data.summons);
  setHidden(heading, false);
  heading.closest("[data-role=panel]")?.scrollTo(0, 0);
}
