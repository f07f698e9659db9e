// Edits of a scene, each a function from a scene to a new one. Untouched sites keep their identity.

/**
 * @typedef {import("./types.js").Scene} Scene
 * @typedef {import("./types.js").Site} Site
 * @typedef {import("./types.js").Pair} Pair
 */

const PAIR_KEYS = ["edges", "allowed", "forbidden", "forced", "subgraph"];
const SINGLE_ROLES = ["source", "target"];
const LIST_ROLES = ["terminals", "candidates"];

/**
 * A, B, ..., Z, AA, AB, ...
 * @param {number} number
 * @returns {string}
 */
const letters = (number) =>
  (number >= 26 ? letters(Math.floor(number / 26) - 1) : "") + String.fromCharCode(65 + (number % 26));

/** @param {Scene} scene @param {number} count */
export function freeIds(scene, count = 1) {
  const taken = new Set(scene.sites.map((site) => site.id));
  const ids = [];
  for (let number = 0; ids.length < count; number += 1) {
    if (!taken.has(letters(number))) ids.push(letters(number));
  }
  return ids;
}

/**
 * Puts each site in the place of the one with its id, or else at the end.
 * @param {Scene} scene
 * @param {Site[]} sites
 */
export function withSites(scene, sites) {
  const waiting = new Map(sites.map((site) => [site.id, site]));
  const kept = scene.sites.map((site) => {
    const newer = waiting.get(site.id) ?? site;
    waiting.delete(site.id);
    return newer;
  });
  return { ...scene, sites: [...kept, ...waiting.values()] };
}

/** @param {Scene} scene @param {Set<string>} ids */
export function withoutSites(scene, ids) {
  const sites = scene.sites.filter((site) => !ids.has(site.id));
  return sites.length === scene.sites.length ? scene : repaired({ ...scene, sites });
}

/**
 * Drops every mention of a site that is not there.
 * @param {Scene} scene
 */
export function repaired(scene) {
  const ids = new Set(scene.sites.map((site) => site.id));
  return withMentions(scene, (id) => (ids.has(id) ? id : undefined));
}

/**
 * @param {Scene} scene
 * @param {string} from
 * @param {string} to
 */
export function renamed(scene, from, to) {
  const sites = scene.sites.map((site) => (site.id === from ? { ...site, id: to } : site));
  return withMentions({ ...scene, sites }, (id) => (id === from ? to : id));
}

/** @param {Scene} scene @param {(id: string) => string | undefined} translate */
function withMentions(scene, translate) {
  const problem = { ...scene.problem };
  for (const key of SINGLE_ROLES) problem[key] &&= translate(problem[key]);
  for (const key of LIST_ROLES) problem[key] = listOrNothing(problem[key]?.map(translate).filter(Boolean));
  const result = { ...scene, problem };
  for (const key of PAIR_KEYS.filter((name) => Array.isArray(scene[name]))) {
    result[key] = scene[key].map((pair) => pair.map(translate)).filter((pair) => pair.every(Boolean));
  }
  return result;
}

/** @param {string[] | undefined} list */
const listOrNothing = (list) => (list?.length ? list : undefined);

/**
 * The sites that a key of the problem names.
 * @param {Scene} scene
 * @param {string} key
 * @returns {string[]}
 */
export const holders = (scene, key) => [scene.problem[key] ?? []].flat();

/**
 * Gives sites a role. In a role for many, sites that all have it lose it.
 * @param {Scene} scene
 * @param {string} key
 * @param {string[]} ids
 */
export function withRole(scene, key, ids) {
  const problem = { ...scene.problem };
  if (SINGLE_ROLES.includes(key)) {
    // Making the source the target swaps the two.
    const other = SINGLE_ROLES.find((name) => name !== key);
    if (problem[other] === ids[0]) problem[other] = problem[key];
    problem[key] = ids[0];
  } else {
    const [before, chosen] = [new Set(holders(scene, key)), new Set(ids)];
    const removing = ids.every((id) => before.has(id));
    problem[key] = listOrNothing(
      removing ? [...before].filter((id) => !chosen.has(id)) : [...new Set([...before, ...ids])],
    );
  }
  return { ...scene, problem };
}

/** @param {Pair} a @param {Pair} b */
export const samePair = (a, b) => (a[0] === b[0] && a[1] === b[1]) || (a[0] === b[1] && a[1] === b[0]);

/**
 * @param {Scene} scene
 * @param {string} key
 * @param {Pair} pair
 */
export const lists = (scene, key, pair) => (scene[key] ?? []).some((other) => samePair(other, pair));

/**
 * Forces an edge in or out, or frees it if it already is.
 * @param {Scene} scene
 * @param {"forced" | "forbidden"} key
 * @param {Pair} pair
 */
export function withForcing(scene, key, pair) {
  const result = { ...scene };
  for (const name of ["forced", "forbidden"])
    result[name] = (scene[name] ?? []).filter((other) => !samePair(other, pair));
  if (!lists(scene, key, pair)) result[key].push(pair);
  return result;
}
