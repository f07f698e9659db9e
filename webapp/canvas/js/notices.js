// Short messages. They take the legend's place, so that they cover no site. A problem stays until it is dismissed.

import { button, html } from "./dom.js";

const SHOWN_MS = 3500;
const MS_A_LETTER = 45;

export const noticePlace = html("div", { class: "wr-notices", "aria-live": "polite" });
let aboutScene = null;

/**
 * @param {string} text
 * @param {{problem?: boolean, stays?: boolean, untilChange?: boolean, actions?: Record<string, () => void>,
 *   extra?: Node}} options With `untilChange`, the notice is about the scene as it stands, and goes when that changes.
 */
export function notify(text, { problem = false, untilChange = false, stays = problem, actions = {}, extra } = {}) {
  const notice = html("div", { class: `wr-island wr-notice${problem ? " wr-problem" : ""}`, role: problem && "alert" });
  const closing = (act) => () => {
    act?.();
    notice.remove();
  };
  notice.append(html("span", { text }), extra ?? "");
  notice.append(...Object.entries(actions).map(([label, act]) => button(label, closing(act))));
  if (stays) notice.append(button("×", closing(), { "aria-label": "Dismiss", class: "wr-plain" }));
  else setTimeout(closing(), SHOWN_MS + MS_A_LETTER * text.length);
  noticePlace.replaceChildren(notice);
  aboutScene = untilChange ? notice : null;
  return notice;
}

export const dropOutdatedNotice = () => aboutScene?.remove();
