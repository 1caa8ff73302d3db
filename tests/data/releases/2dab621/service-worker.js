// Keeps the site working without a network.
//
// Every file but the page has its hash in its name, so a page can only ever load its own release.

/** Filled in by scripts/finish-site.mjs. @type {{ id: string, files: { url: string, integrity?: string }[] }} */
const RELEASE = { id: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site can share an origin.
const PREFIX = `stockpile ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.id;
const PAGE = worker.registration.scope;
/** A network that has not answered by then counts as none. */
const PATIENCE_MS = 2500;

/** Stores the whole release or nothing: a host may be halfway through an upload. */
async function install() {
  const requests = RELEASE.files.map(({ url, integrity }) => new Request(url, { integrity, cache: integrity ? "default" : "no-cache" }));
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(requests);
    if (!(await (await cache.match(PAGE))?.text())?.includes(RELEASE.id)) throw new Error("The page is of another release.");
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that still run it. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The newest page that can be had. @returns {Promise<Response>} */
async function page() {
  const stored = await caches.match(PAGE, { cacheName: CACHE });
  const fresh = fetch(PAGE, { cache: "no-cache", redirect: "manual" });
  if (!stored) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([fresh.then((response) => (response.ok || response.type === "opaqueredirect" ? response : stored), () => stored), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0];
  if (address === PAGE || address === `${PAGE}index.html`) {
    event.respondWith(page());
  } else if (request.method === "GET" && request.mode !== "navigate") {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((stored) => stored ?? fetch(request)));
  }
});
