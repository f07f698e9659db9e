// Short messages over the canvas. A problem stays until it is dismissed; other news fades.

import { button, html } from "./dom.js";

const SHOWN_MS = 3500;
const MS_A_LETTER = 45;

export const noticePlace = html("div", { class: "wr-notices", "aria-live": "polite" });

/**
 * @param {string} text
 * @param {{problem?: boolean, stays?: boolean, actions?: Record<string, () => void>, extra?: Node}} options
 */
export function notify(text, { problem = false, stays = problem, actions = {}, extra } = {}) {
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
}
