// Keeps the site working without a network.
//
// Every file but the page has its hash in its name, so a page can only ever load its own release.

/** Filled in by scripts/finish-site.mjs. @type {{ id: string, files: { url: string, integrity: string }[] }} */
const RELEASE = { id: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const FOLDER = worker.registration.scope;
// Several copies of the site can share an origin.
const PREFIX = `stockpile ${FOLDER} `;
const CACHE = PREFIX + RELEASE.id;
/** A network that has not answered by then counts as none. */
const PATIENCE_MS = 2500;

/** Some hosts have no index of a folder, so the page is asked for by name. Others redirect that name to the folder. */
async function fetchPage() {
  const response = await fetch(`${FOLDER}index.html`, { cache: "no-cache" });
  const text = await response.text();
  if (!text.includes(RELEASE.id)) throw new Error("The page is of another release.");
  // A browser will not show a stored response that came through a redirect.
  return new Response(text, { headers: response.headers });
}

/** Stores the whole release or nothing: a host may be halfway through an upload. */
async function install() {
  const page = await fetchPage();
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(RELEASE.files.map(({ url, integrity }) => new Request(url, { integrity })));
    await cache.put(FOLDER, page);
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/** A release stays while an open tab holds its lock. The one before this stays anyway, as its tabs may take no lock. */
async function activate() {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  const isInUse = (/** @type {string} */ cache) => held.some(({ name }) => name === `stockpile ${cache.slice(PREFIX.length)}`);
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => isInUse(name) || caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The newest page that can be had. The host gets the very address that was asked for, as it may redirect the other one to this.
 * @param {string} address @returns {Promise<Response>}
 */
async function newestPage(address) {
  const fresh = fetch(address, { cache: "no-cache", redirect: "manual" });
  const stored = await caches.match(FOLDER, { cacheName: CACHE });
  if (!stored) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([fresh.then((response) => (response.ok || response.type === "opaqueredirect" ? response : stored), () => stored), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if ([FOLDER, `${FOLDER}index.html`].includes(request.url.split(/[?#]/)[0])) {
    event.respondWith(newestPage(request.url));
  } else if (request.method === "GET" && request.mode !== "navigate") {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
  }
});
