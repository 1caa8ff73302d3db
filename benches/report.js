// Timings as Markdown tables.

/** @param {number} number @returns {string} */
const figure = (number) => Number(number.toPrecision(2)).toLocaleString("en");

/** @param {number} seconds @returns {string} */
export const time = (seconds) => (seconds >= 1 ? `${figure(seconds)} s` : seconds >= 1e-3 ? `${figure(seconds * 1e3)} ms` : `${figure(seconds * 1e6)} µs`);

/** @param {number} ratio @returns {string} */
export const times = (ratio) => `${figure(ratio)}×`;

/** @param {number | null | undefined} bytes @returns {string} */
export const size = (bytes) => (bytes ? `${figure(bytes / 1e6)} MB` : "unknown");

/** A figure, marked if it misses its goal. @param {string} text @param {boolean} met @returns {string} */
export const judged = (text, met) => (met ? text : `**${text}, missed**`);

/** @param {...string} cells */
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string} title @param {...string} columns */
export function heading(title, ...columns) {
  console.log(`\n### ${title}\n`);
  row(...columns);
  console.log(`|${"---|".repeat(columns.length)}`);
}
