// @ts-check
// The problems whose answer is a forest of stars: matchings, star forests and facility location.

import { components, degrees, range } from "../graphs.js";
import { whole } from "../limits.js";
import { advice, alone, names, overloaded } from "./shared.js";

/**
 * @typedef {import("./shared.js").Problem} Problem
 * @typedef {import("../instance.js").Instance} Instance
 * @typedef {import("../graphs.js").Pair} Pair
 */

/** @type {Problem} */
export const matching = {
  noun: "matching",
  keys: [],
  obstacle(instance) {
    const site = overloaded(instance, instance.forced, () => 1);
    return site && `More than one edge is forced at ${site}, and a site has only one partner. Release one of them.`;
  },
  fault(instance, pairs) {
    const [site, most] = [overloaded(instance, pairs, () => 1), instance.largestMatching];
    if (site) return `${site} has more than one partner.`;
    if (pairs.length >= most) return null;
    return `The largest matching here has ${whole(most)} of the edges, and this one has ${whole(pairs.length)}.`;
  },
  look: (instance, pairs) => ({ unused: alone(instance, pairs) }),
};

/** Two adjacent sites that both have other edges. @param {Instance} instance @param {Pair[]} pairs */
function betweenHubs(instance, pairs) {
  const counts = degrees(pairs, instance.n);
  const inner = pairs.find(([i, j]) => counts[i] > 1 && counts[j] > 1);
  return inner ? names(instance, inner) : null;
}

/** @type {Problem} */
export const stars = {
  noun: "star forest",
  keys: [],
  obstacle(instance) {
    const [lone, two] = [alone(instance, instance.allowedPairs()), betweenHubs(instance, instance.forced)];
    if (lone.length) {
      return `Every site needs an edge, and none is allowed at ${names(instance, lone)}. ${advice(instance)}`;
    }
    return two && `The forced edges make hubs of both ${two}, and join them. Release one of them.`;
  },
  fault(instance, pairs) {
    const [lone, two] = [alone(instance, pairs), betweenHubs(instance, pairs)];
    if (two) return `${two} are joined and both have other edges, but a star has one hub.`;
    return lone.length ? `Every site needs an edge, and there is none at ${names(instance, lone)}.` : null;
  },
  look: ({ n }, pairs) => ({
    hubs: degrees(pairs, n).flatMap((degree, site) => (degree > 1 ? [site] : [])),
    groups: [...components(pairs, n).entries()],
  }),
};

/** Which sites may be hubs, and which must be served unless they are. @param {Instance} instance */
export function roles({ ids, problem }) {
  const candidates = new Set(problem.kind === "facilities" ? problem.candidates : []);
  return {
    mayOpen: ids.map((id) => !candidates.size || candidates.has(id)),
    isClient: ids.map((id) => !candidates.has(id)),
  };
}

/**
 * The hub of each star: its candidate, or else its busiest site, or else its first.
 * @param {Instance} instance
 * @param {Pair[]} pairs
 */
export function hubsOn(instance, pairs) {
  const { mayOpen } = roles(instance);
  const rank = degrees(pairs, instance.n).map((degree, site) => degree + Number(mayOpen[site]));
  return [...new Set(pairs.map(([i, j]) => (rank[i] >= rank[j] ? i : j)))];
}

/** @param {Instance} instance @param {Pair[]} pairs */
function openHubs(instance, pairs) {
  const { isClient } = roles(instance);
  return [...hubsOn(instance, pairs), ...alone(instance, pairs).filter((site) => isClient[site])];
}

/** @param {Instance} instance @returns {(pair: Pair) => boolean} */
function joinsHubAndClient(instance) {
  const { mayOpen, isClient } = roles(instance);
  return ([i, j]) => (mayOpen[i] && isClient[j]) || (mayOpen[j] && isClient[i]);
}

/** @param {Instance} instance @param {Pair[]} pairs */
function misshapen(instance, pairs) {
  const [fits, { mayOpen }] = [joinsHubAndClient(instance), roles(instance)];
  const odd = pairs.find((pair) => !fits(pair));
  if (odd) return `An edge joins a candidate to a client, and the one between ${names(instance, odd)} does not.`;
  const site = overloaded(instance, pairs, (other) => (mayOpen[other] ? instance.n : 1));
  if (site) return `The client ${site} is joined to more than one hub.`;
  const two = betweenHubs(instance, pairs);
  return two && `${two} are joined and both have other edges, but a client has just one.`;
}

/** @param {Instance} instance @param {Pair[]} pairs */
function unserved(instance, pairs) {
  const { mayOpen } = roles(instance);
  const sites = alone(instance, pairs).filter((site) => !mayOpen[site]);
  return sites.length ? names(instance, sites) : null;
}

/** @type {Problem} */
export const facilities = {
  noun: "set of hubs",
  keys: ["count", "candidates"],
  missing: ({ count }) => (count ? null : "Facility location needs a count. Choose the most hubs to open."),
  obstacle(instance) {
    const { n, forced, problem } = instance;
    const [fault, needed] = [misshapen(instance, forced), hubsOn(instance, forced).length];
    if (fault) return `The forced edges cannot all be kept. ${fault}`;
    if (needed > problem.count) {
      return `The forced edges need ${whole(needed)} hubs, and the most is ${whole(problem.count)}. Raise the count.`;
    }
    const usable = instance.allowedPairs().filter(joinsHubAndClient(instance));
    const [stranded, { mayOpen, isClient }] = [unserved(instance, usable), roles(instance)];
    if (stranded) return `No edge to a candidate is allowed from ${stranded}. ${advice(instance)}`;
    const pieces = new Set(components(usable, n).filter((_, site) => isClient[site])).size;
    if (pieces > problem.count) {
      return `The allowed edges leave ${whole(pieces)} separate pieces, each needing a hub. Raise the count.`;
    }
    const reaches = degrees(usable, n).flatMap((degree, site) =>
      mayOpen[site] ? [degree + Number(isClient[site])] : [],
    );
    const reach = reaches
      .sort((a, b) => b - a)
      .reduce((total, one, rank) => total + (rank < problem.count ? one : 0), 0);
    if (reach >= isClient.filter(Boolean).length) return null;
    const remedy = advice(instance, "Raise the count, or allow more.");
    return `That many hubs reach at most ${whole(reach)} sites by allowed edges. ${remedy}`;
  },
  fault(instance, pairs) {
    const [stranded, opened, most] = [
      unserved(instance, pairs),
      openHubs(instance, pairs).length,
      instance.problem.count,
    ];
    return (
      misshapen(instance, pairs) ||
      (stranded && `No hub serves ${stranded}.`) ||
      (opened > most
        ? `This takes ${whole(opened)} hubs, counting any that stand alone, and the most is ${whole(most)}.`
        : null)
    );
  },
  look(instance, pairs) {
    const [{ isClient }, piece] = [roles(instance), components(pairs, instance.n)];
    const unused = alone(instance, pairs).filter((site) => !isClient[site]);
    const served = range(instance.n).filter((site) => !unused.includes(site));
    const order = [...new Set(served.map((site) => piece[site]))];
    return {
      hubs: openHubs(instance, pairs),
      groups: served.map((site) => [site, order.indexOf(piece[site])]),
      unused,
    };
  },
};
