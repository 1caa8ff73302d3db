// The codes that students hand in, written here from the documented format.
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/** @param {Uint8Array} bytes */
function digest(bytes) {
  const hash = bytes.reduce((hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n), 0xcbf29ce484222325n);
  return Buffer.from(BigInt.asUintN(32, hash ^ (hash >> 32n)).toString(16).padStart(8, "0"), "hex");
}

/**
 * `subject` is a game's file without names or white space, or the `class` of a students' link.
 * @param {string} subject @param {string} student @param {string} task @param {string[]} answers
 */
export function codeOf(subject, student, task, answers) {
  const body = Buffer.concat([digest(Buffer.from(subject)), Buffer.from([student, task, ...answers].join("\x1f"))]);
  const bits = [...body, ...digest(body)].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return `SP1-${bits.replaceAll(/.{1,5}/g, (five) => ALPHABET[parseInt(five.padEnd(5, "0"), 2)])}`;
}

export const TWO_BUYERS_FILE = '{"version":1,"market":"multi","values":[["17","15"],["10","4"]],"storage":"1"}';

/** The plays of a class as the retailer, without a promise: a sixth of them find 34, and the others earn 32, 32, 30, 32 and 12. @param {number} size */
export const classOf = (size) =>
  Array.from({ length: size }, (_, index) => codeOf(TWO_BUYERS_FILE, `s${index}`, "c", [["10_4", "17_15", "17_15", "15_15", "17_15", "4_10"][index % 6], "1"]));
