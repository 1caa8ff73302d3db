// A slow link between the host and the browser.
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";

const BYTES_A_MILLISECOND = 10e6 / 8 / 1000;
const ROUND_TRIP_MS = 40;
/** Opening a connection takes a round trip for TCP and one for TLS. */
const HANDSHAKE_MS = 2 * ROUND_TRIP_MS;
const PACKET_BYTES = 16_384;

/** All answers are gzipped, and share the link as they would one HTTP/2 connection. */
export function slowLink() {
  /** A real host does not pack the same file twice. @type {Map<string, Buffer>} */
  const packed = new Map();
  const link = { bytes: 0, isOpen: false, freeAt: 0 };

  /** @type {import("../tests/browser/host.js").Send} */
  const send = async (response, body) => {
    const wait = pause(ROUND_TRIP_MS + (link.isOpen ? 0 : HANDSHAKE_MS));
    const address = response.req.url ?? "";
    const bytes = packed.get(address) ?? gzipSync(body);
    packed.set(address, bytes);
    link.isOpen = true;
    await wait;
    response.setHeader("content-encoding", "gzip");
    for (let start = 0; start < bytes.length; start += PACKET_BYTES) {
      const packet = bytes.subarray(start, start + PACKET_BYTES);
      link.freeAt = Math.max(link.freeAt, performance.now()) + packet.length / BYTES_A_MILLISECOND;
      await pause(link.freeAt - performance.now());
      link.bytes += packet.length;
      response.write(packet);
    }
    response.end();
  };
  return { link, send };
}
