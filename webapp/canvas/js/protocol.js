// @ts-check
// The messages between the editor and its host, as docs/protocol.md describes them. workspace/protocol.py is the twin.

/**
 * @typedef {{id: number, type: string} & Record<string, any>} Message An event or a command.
 *
 * @typedef {object} Request
 * @property {string | null} server
 * @property {number} serial
 * @property {number | null} revision
 * @property {number | null} base
 * @property {Record<string, any>} changes
 * @property {object} settings
 * @property {string | null} guest
 * @property {number} applied
 * @property {Record<string, number>} have
 * @property {Message[]} events
 * @property {boolean} dark
 * @property {boolean} dragging
 * @property {boolean} [presenting]
 * @property {string[]} layers
 *
 * @typedef {{server: string, serial: number, applied: number, piece: number, pieces: number, text: string}} Piece
 *
 * @typedef {object} Status
 * @property {"todo" | "optimal" | "feasible" | "infeasible" | "unknown"} state
 * @property {string} text
 * @property {boolean} [running]
 * @property {boolean} [resume]
 * @property {string} [name]
 * @property {string} [figure]
 * @property {number} [cost]
 * @property {string} [quality]
 * @property {{figure?: string, cost?: number, verdict?: string} | null} [ordinary]
 * @property {string} [reason]
 * @property {string[]} [warnings]
 * @property {string} [aside]
 * @property {boolean} [aboutEdges]
 * @property {boolean} [variant]
 *
 * @typedef {object} Reply
 * @property {string} server
 * @property {string | null} [shortcut]
 * @property {number} number
 * @property {number} serial
 * @property {[number, number] | null} [received]
 * @property {number} handled
 * @property {number | null} revision
 * @property {boolean} holds
 * @property {Message[]} commands
 * @property {Status | null} status
 * @property {Record<string, [number, any]>} parts
 * @property {boolean} busy
 * @property {boolean} [outdated]
 *
 * @typedef {object} Link
 * @property {(text: string) => void} send
 * @property {(reply: Reply) => void} [onReply] The editor sets it.
 * @property {Reply} [reply] One that came before the editor was mounted.
 * @property {boolean} [pieces] Whether long requests must be cut into pieces.
 * @property {() => void} [runPage] Runs the host's panels again.
 */

export {};
