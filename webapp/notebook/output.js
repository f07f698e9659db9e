// @ts-check
// One output of the widget. The editor is one a page, so it gets an iframe, and its messages are passed on.

/**
 * @typedef {{output: string, reply?: string}} Message Without a reply, it says which output holds the editor.
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(message: object) => void} send
 * @property {(event: string, listener: (message: Message) => void) => void} on
 * @property {(event: string, listener: (message: Message) => void) => void} off
 */

const THEME_CHECK_MS = 500;

/** Notebooks announce no theme in any common way, but a dark one has light text. @param {Element} element */
function schemeAround(element) {
  const [red, green, blue] = (getComputedStyle(element).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 384 ? "dark" : "light";
}

/** @param {{model: Model, el: HTMLElement}} output */
function render({ model, el }) {
  const output = Math.random().toString(36).slice(2);
  const frame = Object.assign(document.createElement("iframe"), { title: "Wiggle Room canvas" });
  const reclaim = Object.assign(document.createElement("button"), { textContent: "Bring the canvas back here" });
  frame.style.cssText = "display: block; box-sizing: border-box; width: 100%; border: 1px solid #8886; border-radius: 8px";

  const resize = () => (frame.style.height = `${model.get("height")}px`);
  const followTheme = () => (frame.style.colorScheme = schemeAround(el));

  function claim() {
    model.send({ output });
    frame.srcdoc = model.get("_editor_page");
    el.replaceChildren(frame);
  }

  /** @param {MessageEvent} event */
  function fromEditor({ source, data }) {
    if (source && source === frame.contentWindow && typeof data === "string") model.send({ output, request: data });
  }

  /** @param {Message} message */
  function fromKernel(message) {
    if (message.output === output) {
      if (!frame.parentNode) el.replaceChildren(frame);
      if (message.reply) frame.contentWindow?.postMessage(message.reply, "*");
    } else if (!message.reply) el.replaceChildren(reclaim);
  }

  reclaim.onclick = claim;
  addEventListener("message", fromEditor);
  model.on("msg:custom", fromKernel);
  model.on("change:height", resize);
  const themeCheck = setInterval(followTheme, THEME_CHECK_MS);
  resize();
  followTheme();
  claim();
  return () => {
    removeEventListener("message", fromEditor);
    model.off("msg:custom", fromKernel);
    model.off("change:height", resize);
    clearInterval(themeCheck);
  };
}

export default { render };
