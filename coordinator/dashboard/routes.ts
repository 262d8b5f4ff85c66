import { readFileSync } from "node:fs";
import { Hono, type Context } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { InputError } from "../../shared/model/input-error.ts";
import { loopbackNamesOnly, ownPageOnly, tokenHoldersOnly } from "./access.ts";
import type { Source } from "./source.ts";

/** The build puts these in dist/dashboard/. They hold nothing of any cluster, so they need no token. */
const ASSETS = [
  { path: "/", file: "index.html", type: "text/html" },
  { path: "/main.js", file: "main.js", type: "text/javascript" },
  { path: "/style.css", file: "style.css", type: "text/css" },
  { path: "/icon.svg", file: "icon.svg", type: "image/svg+xml" },
];

const [NONE, SELF] = [["'none'"], ["'self'"]];

const SECURE_HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    imgSrc: SELF,
    connectSrc: SELF,
    baseUri: NONE,
    formAction: NONE,
    frameAncestors: NONE,
  },
  xFrameOptions: "DENY",
  strictTransportSecurity: false,
});

export function routesOf(source: Source, token: string | undefined): Hono {
  const app = new Hono();
  app.use(SECURE_HEADERS, async (context, next) => {
    context.header("cache-control", "no-store");
    await next();
  });
  if (token === undefined) app.use(loopbackNamesOnly);
  else app.use("/api/*", tokenHoldersOnly(token));

  for (const { path, file, type } of ASSETS) {
    const text = readFileSync(new URL(`dashboard/${file}`, import.meta.url), "utf8");
    app.get(path, (context) => context.body(text, 200, { "content-type": `${type}; charset=utf-8` }));
  }
  app.get("/healthz", (context) =>
    source.check().then(
      () => context.text("ok\n"),
      () => context.text("Redis is out of reach\n", 503),
    ),
  );
  app.get("/api/overview", async (context) => context.json(await source.overview()));
  app.get("/api/races/:id", async (context) => {
    const race = await source.race(context.req.param("id"));
    return race ? context.json(race) : noSuchRace(context);
  });
  app.post("/api/races/:id/cancel", ownPageOnly, async (context) =>
    (await source.cancel(context.req.param("id"))) ? context.json({}) : noSuchRace(context),
  );
  app.onError((error, context) =>
    context.json({ error: error.message }, error instanceof InputError ? 400 : 503),
  );
  return app;
}

function noSuchRace(context: Context): Response {
  return context.json({ error: "there is no such race; it may have expired" }, 404);
}
