import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import { collectDefaultMetrics, type Registry } from "prom-client";
import { ClusterError, reasonOf } from "../../../shared/protocol/redis/connection.ts";

/** Serves `/healthz` and `/metrics`. `ailment` says what is wrong, if anything is. */
export async function startMonitor(
  { host, port }: { readonly host: string; readonly port: number },
  registry: Registry,
  ailment: () => string | undefined,
): Promise<Server> {
  collectDefaultMetrics({ register: registry });
  const server = createServer((request, response) => {
    const path = request.url?.split("?")[0];
    if (path === "/healthz") reply(response, ailment() ? 503 : 200, `${ailment() ?? "ok"}\n`);
    else if (path === "/metrics")
      registry.metrics().then(
        (text) => reply(response, 200, text, registry.contentType),
        (error) => reply(response, 500, `${reasonOf(error)}\n`),
      );
    else reply(response, 404, "try /healthz or /metrics\n");
  });
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new ClusterError(`cannot serve HTTP on ${host}:${port}: ${reasonOf(error)}`);
  });
  return server;
}

function reply(response: ServerResponse, status: number, text: string, type = "text/plain"): void {
  response.writeHead(status, { "content-type": type }).end(text);
}
