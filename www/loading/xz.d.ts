/** The npm package xz-decompress, which scripts/finish-site.mjs puts beside unpack.js. */
export class XzReadableStream extends ReadableStream<Uint8Array> {
  constructor(packed: ReadableStream<Uint8Array>);
}
