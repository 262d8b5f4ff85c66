import { createHash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";

/** Of a name, or an address with or without its brackets. */
export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Another site can point its own name at 127.0.0.1, and the browser then takes our answers for that site's. */
export const loopbackNamesOnly: MiddlewareHandler = async (context, next) => {
  const host = context.req.header("host")?.replace(/:\d+$/, "") ?? "";
  if (isLoopback(host)) return next();
  return context.json({ error: "without a token, the dashboard answers only to localhost" }, 403);
};

/** The token travels in a header and never in a cookie, so a browser never sends it on another site's behalf. */
export function tokenHoldersOnly(token: string): MiddlewareHandler {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(`Bearer ${token}`);
  return async (context, next) => {
    if (timingSafeEqual(digest(context.req.header("authorization") ?? ""), expected)) return next();
    return context.json({ error: "the token is missing or wrong" }, 401, { "www-authenticate": "Bearer" });
  };
}

/** Another origin can send a header of our own only after a preflight, which is never granted. */
export const ownPageOnly: MiddlewareHandler = async (context, next) => {
  const site = context.req.header("sec-fetch-site") ?? "same-origin";
  if (site === "same-origin" && context.req.header("x-requested-with") === "mistral") return next();
  return context.json({ error: "only the dashboard's own page may change a race" }, 403);
};
