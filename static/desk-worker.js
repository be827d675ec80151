// @ts-check
// Gives the desk its spare page and that page's files while the server cannot be reached. `desk.js` stores them.

/** @param {Request} request */
async function fromServerOrSpare(request) {
  const reply = await fetch(request).catch(() => Response.error());
  // A proxy answers in place of a server that is down.
  if (reply.type !== "error" && reply.status <= 500) return reply;
  const spare = await caches.match(request, { ignoreSearch: request.mode === "navigate", ignoreVary: true });
  return spare ?? reply;
}

addEventListener("fetch", (event) => {
  const fetching = /** @type {Event & { request: Request, respondWith(reply: Promise<Response>): void }} */ (event);
  if (fetching.request.method === "GET") fetching.respondWith(fromServerOrSpare(fetching.request));
});
