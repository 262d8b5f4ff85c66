import type { ClusterStatus, RaceStatus } from "../../race/cluster/status.ts";
import { counted, grouped, tabulated } from "../output/quantities.ts";

export function clusterLines({ workers, queued, races }: ClusterStatus): string[] {
  const workerRows = workers.map(({ name, slots, busy, attempts }) => [
    name,
    `${busy}/${slots}`,
    `${attempts}`,
  ]);
  return [
    `${counted(workers.length, "worker")}, ${counted(queued, "job")} queued, ${counted(races.length, "race")}`,
    ...table(["WORKER", "BUSY", "ATTEMPTS"], workerRows),
    ...raceTable(races),
  ];
}

export function raceLines(race: RaceStatus): string[] {
  const rows = race.attempts.map(({ outcome, worker = "", nodes, config, reason, subproblems }) => [
    outcome,
    worker,
    grouped(nodes),
    config,
    reason ?? (subproblems === undefined ? "" : `subproblems: ${grouped(subproblems)}`),
  ]);
  return [...raceTable([race]), ...table(["OUTCOME", "WORKER", "NODES", "CONFIG", ""], rows)].slice(1);
}

function raceTable(races: readonly RaceStatus[]): string[] {
  const rows = races.map(({ id, state, status, objective = "", bound = "", stats, file = "" }) => [
    id,
    state,
    status,
    [objective].flat().join(" "),
    `${bound}`,
    stats.seconds.toFixed(2),
    file,
  ]);
  return table(["RACE", "STATE", "STATUS", "OBJECTIVE", "BOUND", "SECONDS", "FILE"], rows);
}

/** After a blank line. Names come from other people, so their control characters never reach the terminal. */
function table(heading: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const printable = rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, " ")));
  return rows.length > 0 ? ["", ...tabulated([heading, ...printable])] : [];
}
