// @ts-check
// Cuts a long request into pieces, since routes and sockets close on a large message.

// A character takes at most three bytes, so a piece stays under 8 MB.
export const PIECE_CHARACTERS = 2_500_000;

/**
 * @param {import("./protocol.js").Request} request
 * @param {string} text The request as JSON.
 * @returns {import("./protocol.js").Piece[]}
 */
export function piecesOf({ server, serial, applied }, text) {
  const texts = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE_CHARACTERS;
    // The two halves of a surrogate pair must stay together.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end -= 1;
    texts.push(text.slice(start, end));
  }
  return texts.map((part, piece) => ({
    server: String(server),
    serial,
    applied,
    piece,
    pieces: texts.length,
    text: part,
  }));
}
