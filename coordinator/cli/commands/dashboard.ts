import { once } from "node:events";
import { addressOf, withAddressFlags } from "../cluster/flags.ts";
import { defineCommand } from "../command.ts";
import { integerFlag, textFlag } from "../flag-values.ts";
import { interruption } from "../interruption.ts";
import { print } from "../output/streams.ts";

const DEFAULT_PORT = 7410;

const FLAGS = {
  port: integerFlag("port", `${DEFAULT_PORT} by default; 0 takes any free one`, 0, 65_535),
  host: textFlag("the address to listen on; 127.0.0.1 by default, and beyond loopback only with a token"),
  token: textFlag('what visitors must give, or "random" to make one; else MISTRAL_DASHBOARD_TOKEN'),
} as const;

export const dashboard = defineCommand({
  usage: "dashboard",
  meaning: "show the cluster, live, in a browser",
  examples: [["mistral dashboard --port 8080", "serve it at http://127.0.0.1:8080"]],
  flags: (yargs) => withAddressFlags(yargs).options(FLAGS),
  async run(flags) {
    const { serveDashboard } = await import("../../dashboard/server.ts");
    const { port = DEFAULT_PORT, host = "127.0.0.1" } = flags;
    const given = flags.token ?? (process.env.MISTRAL_DASHBOARD_TOKEN || undefined);
    const made = given === "random" ? crypto.randomUUID() : undefined;
    const url = await serveDashboard(addressOf(flags), { host, port, token: made ?? given });
    const interrupted = once(interruption(), "abort");
    // A token that the user chose stays out of logs.
    await print(`${url}${made ? `#token=${made}` : ""}\n`);
    await interrupted;
  },
});
