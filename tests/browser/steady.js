// What makes a test see the same page on every machine: its own fonts, locale and time zone, and no deadlines.
import { readFile } from "node:fs/promises";

const FOLDER = "/test-fonts/";

/** The first family of each of the page's font lists, and the font that stands in for it. DejaVu is the widest of the usual fonts. */
const FACES = [
  ["Inter", "DejaVuSans", "100 500"],
  ["Inter", "DejaVuSans-Bold", "600 900"],
  ["Charter", "DejaVuSerif", "100 500"],
  ["Charter", "DejaVuSerif-Bold", "600 900"],
  ["Latin Modern Math", "DejaVuMathTeXGyre", "400"],
];

/** The bytes of the font at this path of a test's host, if it is one. @param {string} path */
export const fontAt = (path) =>
  FACES.some(([, file]) => path === FOLDER + file) ? readFile(new URL(`node_modules/dejavu-fonts-ttf/ttf/${path.slice(FOLDER.length)}.ttf`, import.meta.url)) : null;

/** Runs in the page. The page starts by fetching its wasm, so it measures no text before the fonts are there. @param {string} folder @param {string[][]} faces */
function loadFonts(folder, faces) {
  if (!location.host) return;
  const fonts = faces.map(([family, file, weight]) => new FontFace(family, `url(${folder}${file})`, { weight }));
  for (const font of fonts) document.fonts.add(font);
  // Without a network they fail, and the tests of that measure no text.
  const loaded = Promise.allSettled(fonts.map((font) => font.load()));
  const { fetch } = window;
  window.fetch = (...given) => loaded.then(() => fetch(...given));
}

/** Runs in the page. Its long timers end a message or give up on a worker, and on a slow machine they would race the test. */
function liftDeadlines() {
  const { setTimeout } = window;
  Object.assign(window, { setTimeout: (/** @type {TimerHandler} */ act, wait = 0) => (wait >= 5000 ? 0 : setTimeout(act, wait)) });
}

export const STEADY_OPTIONS = { locale: "en-GB", timezoneId: "UTC" };
export const STEADY_SCRIPT = `(${loadFonts})(${JSON.stringify(FOLDER)}, ${JSON.stringify(FACES)}); (${liftDeadlines})();`;
