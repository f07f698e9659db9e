// Making and updating elements. Text always goes in as text nodes, never as markup.

const SVG = "http://www.w3.org/2000/svg";
const written = new WeakMap();

/**
 * Sets attributes, skipping those that are unchanged so that the browser repaints only what moved.
 * `text` is the content, `on…` adds a listener, and null or false removes an attribute.
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, any>} attributes
 */
export function set(element, attributes) {
  if (!written.has(element)) written.set(element, {});
  const known = written.get(element);
  for (const name in attributes) {
    const value = attributes[name];
    if (known[name] === value) continue;
    known[name] = value;
    if (name === "text") element.textContent = value ?? "";
    else if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value === false || value === null || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, any>} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = set(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, any>} attributes
 * @param {...Node} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = set(document.createElementNS(SVG, tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {Record<string, any>} attributes
 */
export const button = (text, onclick, attributes = {}) =>
  html("button", { type: "button", text, onclick, ...attributes });

/**
 * Makes a group hold one `tag` element for each entry, reusing the elements that it has.
 * @param {Element} group
 * @param {string} tag
 * @param {Record<string, any>[]} entries
 */
export function fill(group, tag, entries) {
  let child = group.firstElementChild;
  for (const attributes of entries) {
    set(child ?? group.appendChild(svg(tag)), attributes);
    child = child?.nextElementSibling ?? null;
  }
  while (child) {
    const spare = child;
    child = child.nextElementSibling;
    spare.remove();
  }
}

/**
 * A `fill` for entries whose order shifts: each key keeps its element, so that one new entry does not rewrite the rest.
 * @param {Element} group
 * @param {string} tag
 * @returns {(entries: Map<string, Record<string, any>>) => void}
 */
export function fillerByKey(group, tag) {
  const elements = new Map();
  return (entries) => {
    for (const [key, element] of elements) if (!entries.has(key) && elements.delete(key)) element.remove();
    for (const [key, attributes] of entries) {
      if (!elements.has(key)) elements.set(key, group.appendChild(svg(tag)));
      set(elements.get(key), attributes);
    }
  };
}

/**
 * A function that calls `work` only when `inputs` gives something new, and otherwise returns the last outcome.
 * @template T
 * @param {() => any[]} inputs
 * @param {() => T} work
 * @returns {() => T}
 */
export function whenChanged(inputs, work) {
  let last = null;
  let outcome;
  return () => {
    const now = inputs();
    if (!last || now.some((value, index) => value !== last[index])) {
      outcome = work();
      last = now;
    }
    return outcome;
  };
}
