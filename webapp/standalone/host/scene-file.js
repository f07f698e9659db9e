// @ts-check
// Reads scene files and share links, refusing whatever the app would (see docs/scene-file.md).

import { KINDS, cornersOf } from "../../canvas/js/shapes/index.js";
import { PROBLEMS } from "../engine/problems/index.js";
import { nodeCount, onNodes } from "../engine/spaces.js";

/** @typedef {(value: any, place: string) => any} Reader Gives the value as a scene holds it, or throws. */

const FORMAT = "wiggleroom-scene";
const MOST_BYTES = 25_000_000;
const DAMAGED = "This link is incomplete or damaged; it may have been cut off when it was copied. Ask for it again.";
const OTHER_FILE = "This page opens only Wiggle Room scene files. Tables, maps and other files open in the full app.";

/** The message is for the user. */
export class SceneError extends Error {}

/** @param {unknown} holds @param {string} place @param {string} fault */
function insist(holds, place, fault) {
  if (!holds) throw new SceneError(`${place}: ${fault}.`);
}

/** @param {(value: any) => boolean} test @param {string} what @returns {Reader} */
const such = (test, what) => (value, place) => (insist(test(value), place, `this should be ${what}`), value);
/** @param {number} low @param {number} high */
const between = (low, high) =>
  such(
    (value) => typeof value === "number" && value >= low && value <= high,
    `a number from ${low} to ${high.toPrecision(1)}`,
  );
/** @param {number} low @param {number} high */
const integer = (low, high) =>
  such((value) => Number.isInteger(value) && value >= low && value <= high, `a whole number from ${low} to ${high}`);
/** @param {number} most */
const text = (most = 10_000) =>
  such((value) => typeof value === "string" && value.length <= 2 * most, `a text of up to ${most} characters`);
/** @param {string[]} words */
const oneOf = (words) => such((value) => words.includes(value), `one of ${words.join(", ")}`);

/** @param {Reader | Reader[]} item One for all, or one for each. @returns {Reader} */
const list =
  (item, fewest = 0, most = Infinity) =>
  (value, place) => {
    insist(Array.isArray(value), place, "this should be a list");
    insist(
      value.length >= fewest && value.length <= most,
      place,
      `this list has too ${value.length < fewest ? "few" : "many"} entries`,
    );
    return value.map((/** @type {any} */ entry, /** @type {number} */ at) =>
      (Array.isArray(item) ? item[at] : item)(entry, `${place}[${at}]`),
    );
  };

/** @param {Record<string, Reader>} readers @param {string[]} needed @returns {Reader} */
const record =
  (readers, needed = []) =>
  (value, place) => {
    insist(value && typeof value === "object" && !Array.isArray(value), place, "this should be an object");
    const entries = Object.entries(value).filter(([, entry]) => entry !== null);
    const within = (/** @type {string} */ key) => (place ? `${place}.${key.slice(0, 40)}` : key.slice(0, 40));
    for (const key of needed) insist(value[key] !== undefined && value[key] !== null, within(key), "this is missing");
    for (const [key] of entries) insist(Object.hasOwn(readers, key), within(key), "a scene has no such key");
    return Object.fromEntries(entries.map(([key, entry]) => [key, readers[key](entry, within(key))]));
  };

const [real, size, count, node] = [between(-1e15, 1e15), between(0, 1e15), integer(1, 1e9), integer(0, 999_999)];
const [point, flatPoint] = [list(real, 1, 64), list(real, 2, 2)];
/** @type {Reader} */
const id = (value, place) => {
  insist(value !== "", place, "an id cannot be empty");
  return text(200)(typeof value === "number" ? String(value) : value, place);
};
const pairs = list(list(id, 2, 2));
/** @type {Reader} */
const rule = (value, place) => {
  if (typeof value === "string") return oneOf(["complete", "delaunay"])(value, place);
  if (Array.isArray(value)) return pairs(value, place);
  return (value?.nearest === undefined ? record({ within: size }, ["within"]) : record({ nearest: count }))(
    value,
    place,
  );
};
const site = record(
  {
    id,
    point,
    disc: record({ center: flatPoint, radius: size }, ["center", "radius"]),
    ellipse: record({ center: flatPoint, radii: list(size, 2, 2), angle: real }, ["center", "radii"]),
    polygon: list(point, 1),
    multipolygon: list(list(list(flatPoint, 1), 1), 1),
    points: list(point, 1),
    positions: list(node, 1),
  },
  ["id"],
);
const space = record({
  kind: oneOf(["euclidean", "manhattan", "chebyshev", "globe", "matrix", "network"]),
  distances: list(list(size)),
  links: list(list([node, node, size], 3, 3)),
  nodes: list(point),
});
const picture = such(
  (value) => /^data:image\/(png|jpeg|webp|gif);base64,[A-Za-z0-9+/=]+$/.test(value),
  "an embedded picture",
);
const wholeScene = record({
  format: oneOf([FORMAT]),
  version: such((value) => value === 1, "1, the version that this page reads"),
  sites: list(site),
  space,
  disc_points: integer(3, 256),
  edges: rule,
  problem: record({
    kind: oneOf(Object.keys(PROBLEMS)),
    source: id,
    target: id,
    terminals: list(id),
    size: count,
    count,
    candidates: list(id),
  }),
  background: record({ image: picture, origin: flatPoint, width: size, height: size, opacity: between(0, 1) }, [
    "image",
    "origin",
    "width",
    "height",
  ]),
  ...{ allowed: pairs, forbidden: pairs, forced: pairs, subgraph: pairs },
  ...{ title: text(), credit: text(), projection: text(), unit: text(20), notes: list(text()) },
});

/** @param {Record<string, any>} scene */
function checkSpace(scene) {
  const { kind, distances, links, nodes } = scene.space;
  insist(!distances === (kind !== "matrix"), "space", "a matrix, and only a matrix, has “distances”");
  insist(!links === (kind !== "network"), "space", "a network, and only a network, has “links”");
  insist(!nodes || onNodes(scene), "space", "“nodes” belongs to a matrix or network space");
  insist(kind !== "globe" || ["m", "km"].includes(scene.unit), "unit", "on the globe lengths are in “m” or “km”");
  insist(kind !== "globe" || !scene.projection, "projection", "a scene on the globe has no projection");
  const total = onNodes(scene) ? nodeCount(scene.space) : 0;
  insist(!nodes || nodes.length === total, "space.nodes", "there should be one for each row of the matrix");
  for (const [i, row] of distances?.entries() ?? []) {
    const mirrored = (/** @type {number} */ entry, /** @type {number} */ j) =>
      Math.abs(entry - distances[j][i]) <= 1e-9 * entry;
    insist(
      row.length === total && row.every(mirrored),
      `space.distances[${i}]`,
      "the matrix should be square and symmetric",
    );
  }
  for (const [at, [a, b]] of links?.entries() ?? [])
    insist(a < total && b < total, `space.links[${at}]`, "it names a node that is not in “nodes”");
  return total;
}

/** @param {Record<string, any>} scene @param {number} nodes */
function checkSites(scene, nodes) {
  const ids = new Set();
  for (const [at, one] of scene.sites.entries()) {
    const place = `sites[${at}] (site “${one.id}”)`;
    insist(!ids.has(one.id), place, "an earlier site has the same id");
    insist(Object.keys(one).length === 2, place, `it needs exactly one of ${Object.keys(KINDS).join(", ")}`);
    insist(
      !one.positions !== onNodes(scene),
      place,
      "“positions” is for a matrix or network space, and other shapes are not",
    );
    const [corners, axes] = [cornersOf(one).flat(), cornersOf(scene.sites[0])[0][0].length];
    insist(
      corners.every((corner) => corner.length === axes),
      place,
      `every point should have ${axes} coordinates`,
    );
    insist(
      !one.positions || corners.every((corner) => corner < nodes),
      place,
      `the space has only ${nodes} positions, numbered from 0`,
    );
    const onEarth = (/** @type {number[]} */ [x, y]) => axes === 2 && Math.abs(x) <= 360 && Math.abs(y) <= 90;
    insist(
      scene.space.kind !== "globe" || corners.every(onEarth),
      place,
      "on the globe a position is [longitude, latitude]",
    );
    ids.add(one.id);
  }
  return ids;
}

/** @param {Record<string, any>} scene @param {Set<string>} ids */
function checkMentions(scene, ids) {
  const roles = ["source", "target", "terminals", "candidates"].map((key) => [
    `problem.${key}`,
    [scene.problem[key] ?? []],
  ]);
  const lists = ["edges", "allowed", "forbidden", "forced", "subgraph"].filter((key) => Array.isArray(scene[key]));
  for (const [place, named] of [...roles, ...lists.map((key) => [key, scene[key]])]) {
    for (const name of named.flat()) insist(ids.has(name), place, `there is no site “${name}”`);
  }
  for (const key of lists)
    for (const [a, b] of scene[key]) insist(a !== b, key, `an edge cannot join site “${a}” to itself`);
  const forbidden = new Set(scene.forbidden?.map((/** @type {string[]} */ pair) => JSON.stringify(pair.toSorted())));
  for (const [a, b] of scene.forced ?? []) {
    insist(!forbidden.has(JSON.stringify([a, b].sort())), "forced", `the edge from “${a}” to “${b}” is also forbidden`);
  }
}

/** A scene file, or an answer's file, which holds one. Defaults are filled in. @param {Uint8Array} bytes */
export function readScene(bytes) {
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  const written = new TextDecoder(encoding).decode(bytes);
  let content;
  try {
    content = JSON.parse(written);
  } catch {
    throw new SceneError(
      /^\s*\{[^]*"sites"/.test(written) ? "This scene file is cut off, or is not valid JSON." : OTHER_FILE,
    );
  }
  content = content?.scene?.sites ? content.scene : content;
  if (!content?.sites) throw new SceneError(OTHER_FILE);
  const scene = { format: FORMAT, version: 1, disc_points: 16, edges: "complete", ...wholeScene(content, "") };
  scene.space = { kind: "euclidean", ...scene.space };
  scene.problem = { kind: "tree", ...scene.problem };
  if (scene.space.kind === "globe") scene.unit ||= "m";
  checkMentions(scene, checkSites(scene, checkSpace(scene)));
  return scene;
}

/** @param {string} payload What follows `#scene=`. */
export async function readLink(payload) {
  const chunks = [];
  try {
    const letters = atob(decodeURIComponent(payload).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(letters, (letter) => letter.charCodeAt(0))]);
    const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
    for (let [bytes, next] = [0, await reader.read()]; !next.done; next = await reader.read()) {
      bytes += next.value.length;
      if (bytes > MOST_BYTES)
        throw new SceneError(`This link unpacks to more than the limit of ${MOST_BYTES / 1e6} MB.`);
      chunks.push(next.value);
    }
  } catch (error) {
    throw error instanceof SceneError ? error : new SceneError(DAMAGED);
  }
  return readScene(new Uint8Array(await new Blob(chunks).arrayBuffer()));
}
