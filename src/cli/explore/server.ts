import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Site } from "./site.js";

const LOOPBACK = "127.0.0.1";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** The page can make no request of its own, so a dropped file cannot leave it. Plot needs inline styles and data: images. */
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; " +
  "style-src 'self' 'unsafe-inline'; img-src 'self' data:";

/** A request only ever picks a name from `site`; it never becomes a path on disk. */
function respond(site: Site, { method, url = "/" }: IncomingMessage, response: ServerResponse): void {
  if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { allow: "GET, HEAD" }).end();
  const name = url.split("?")[0].slice(1) || "index.html";
  const content = site.get(name);
  if (!content) return void response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  response.writeHead(200, {
    "content-type": `${TYPES[extname(name)]}; charset=utf-8`,
    "content-length": content.length,
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
    "cache-control": "no-cache",
  });
  response.end(content);
}

/** Listens on the first of `ports` that it can, and returns the page's address. */
export async function serveSite(site: Site, [port, ...others]: number[]): Promise<string> {
  const server = createServer((request, response) => respond(site, request, response));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    if (others.length > 0) return serveSite(site, others);
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "it is in use" : message;
    throw new Error(`cannot listen on port ${port}: ${reason}; choose another with --port`, { cause });
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
