// What changed between two scenes, as the server wants it (see webapp/document.py).

/** @typedef {import("./types.js").Scene} Scene */

const LISTS = ["allowed", "forbidden", "forced", "notes"];

/**
 * Each entry is a new site, or a range [start, end) of old ones.
 * @param {any[]} before
 * @param {any[]} after
 */
function siteRuns(before, after) {
  const places = new Map(before.map((site, index) => [site, index]));
  const runs = [];
  for (const site of after) {
    const [place, last] = [places.get(site), runs.at(-1)];
    if (place === undefined) runs.push(site);
    else if (Array.isArray(last) && last[1] === place) last[1] += 1;
    else runs.push([place, place + 1]);
  }
  return runs;
}

/** @param {Scene} before @param {Scene} after */
export function difference(before, after) {
  const changes = {};
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (before[key] === after[key]) continue;
    changes[key] =
      key === "sites" ? siteRuns(before.sites, after.sites) : (after[key] ?? (LISTS.includes(key) ? [] : null));
  }
  return changes;
}
