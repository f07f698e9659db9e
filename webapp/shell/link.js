/**
 * Hands each reply from the server to the editor (js/connection.js), whichever of the two is mounted first.
 * @param {{data: Uint8Array, setStateValue: (name: string, value: string) => void}} component
 */
export default function ({ data, setStateValue }) {
  const link = (globalThis.wiggleRoomLink ??= {});
  link.send = (request) => setStateValue("request", request);
  link.reply = JSON.parse(new TextDecoder().decode(data));
  link.onReply?.(link.reply);
}
