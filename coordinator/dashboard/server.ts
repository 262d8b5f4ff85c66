import { once } from "node:events";
import { createServer } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { InputError } from "../../shared/model/input-error.ts";
import { ClusterError, reasonOf, type ClusterAddress } from "../../shared/protocol/redis/connection.ts";
import { Store } from "../../shared/protocol/redis/store.ts";
import { isLoopback } from "./access.ts";
import { routesOf } from "./routes.ts";
import { Source } from "./source.ts";

interface DashboardSettings {
  readonly host: string;
  readonly port: number;
  readonly token?: string;
}

/** Too long to guess, and fit for a header. */
const TOKEN = /^[!-~]{16,}$/;

/** Serves until the process ends, and gives the page's URL. */
export async function serveDashboard(address: ClusterAddress, settings: DashboardSettings): Promise<string> {
  checkAccess(settings);
  const { host, port, token } = settings;
  const answer = getRequestListener(routesOf(new Source(await Store.open(address)), token).fetch);
  const server = createServer((request, response) => void answer(request, response));
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw new ClusterError(
      `cannot serve on ${host}:${port}: ${reasonOf(error)}; try another --port or --host`,
    );
  });
  return `http://${nameInUrl(host)}:${(server.address() as AddressInfo).port}/`;
}

function checkAccess({ host, token }: DashboardSettings): void {
  if (token === undefined && !isLoopback(host))
    throw new InputError(`--host ${host} is not loopback, so it needs --token or MISTRAL_DASHBOARD_TOKEN`);
  if (token !== undefined && !TOKEN.test(token))
    throw new InputError('a token is "random", or at least 16 ASCII characters with no space');
}

function nameInUrl(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "localhost";
  return isIPv6(host) ? `[${host}]` : host;
}
