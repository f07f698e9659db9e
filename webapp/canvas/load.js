// @ts-check
// Gives each packed module (see workspace/editor_code.py) an address, so that they load as ordinary ES modules.

/**
 * @param {{modules: Record<string, string>, style: string}} code Each module follows its imports; the entry is last.
 * @returns {Promise<any>} The entry's module.
 */
export function load({ modules, style }) {
  const addresses = new Map();
  let address = "";
  for (const [name, packed] of Object.entries(modules)) {
    const text = packed.replace(/"module:([^"]+)"/g, (_, imported) => `"${addresses.get(imported)}"`);
    address = URL.createObjectURL(new Blob([text, `\n//# sourceURL=${name}`], { type: "text/javascript" }));
    addresses.set(name, address);
  }
  document.head.appendChild(document.createElement("style")).textContent = style;
  return import(address);
}
