import type { VNode } from "preact";
import type { WorkerRecord } from "../../../shared/protocol/redis/records.ts";
import type { Overview, QueuedAttempt, RaceRow } from "../api.ts";
import { Frame } from "./frame.tsx";
import { useLive } from "./requests.ts";
import { Badge, Figures, Panel, Table, type Column } from "./widgets.tsx";
import { countText, durationText, isOpen, linkTo, objectiveText, timeText } from "./wording.ts";

const MOST_SLOTS_DRAWN = 64;

const WORKER_COLUMNS: readonly Column<WorkerRecord>[] = [
  { title: "Worker", kind: "name", cell: ({ name }) => name },
  { title: "Slots", cell: (worker) => <Slots {...worker} /> },
  { title: "Busy", kind: "number", cell: ({ busy, slots }) => `${busy} / ${slots}` },
  { title: "Attempts held", kind: "number", cell: ({ attempts }) => attempts },
];

const QUEUE_COLUMNS: readonly Column<QueuedAttempt>[] = [
  { title: "Race", kind: "name", cell: ({ race, file }) => <a href={linkTo(race)}>{file ?? race}</a> },
  {
    title: "Configuration",
    kind: "name",
    cell: ({ rank, config }) => <code>{config ?? `#${rank + 1}`}</code>,
  },
];

const RACE_COLUMNS: readonly Column<RaceRow>[] = [
  { title: "Model", kind: "name", cell: ({ id, file }) => <a href={linkTo(id)}>{file ?? id}</a> },
  { title: "Id", cell: ({ id }) => <code title={id}>{id.length > 16 ? `${id.slice(0, 12)}…` : id}</code> },
  { title: "State", cell: ({ state }) => <Badge state={state} /> },
  { title: "Status", cell: ({ status }) => status },
  { title: "Objective", kind: "number", cell: ({ objective }) => objectiveText(objective) },
  { title: "Bound", kind: "number", cell: ({ bound }) => objectiveText(bound) },
  { title: "Time", kind: "number", cell: ({ stats }) => durationText(stats.seconds) },
  {
    title: "Started",
    kind: "number",
    cell: ({ startedAt }) => <span class="quiet">{timeText(startedAt)}</span>,
  },
];

export function ClusterView(): VNode {
  return <Frame live={useLive<Overview>("overview")} view={(overview) => <Cluster {...overview} />} />;
}

function Cluster({ workers, counts, queue, races }: Overview): VNode {
  const total = (key: "busy" | "slots"): number => workers.reduce((sum, worker) => sum + worker[key], 0);
  const figures = {
    Workers: countText(workers.length),
    "Busy slots": `${total("busy")} / ${total("slots")}`,
    "Queued attempts": countText(counts.queued),
    "Open races": countText(counts.open),
    "Ended races": countText(counts.ended),
  };
  const openFirst = races.toSorted((first, second) => Number(isOpen(second)) - Number(isOpen(first)));
  return (
    <>
      <Figures figures={figures} />
      <div class="pair">
        <Panel title="Workers">
          <Table
            columns={WORKER_COLUMNS}
            rows={workers}
            ifEmpty="No worker is connected. Start one with “mistral worker”."
          />
        </Panel>
        <Panel title="Queue" note={shareText(queue.length, counts.queued)}>
          <Table columns={QUEUE_COLUMNS} rows={queue} ifEmpty="Nothing is waiting for a slot." />
        </Panel>
      </div>
      <Panel title="Races" note={shareText(races.length, counts.open + counts.ended)}>
        <Table
          columns={RACE_COLUMNS}
          rows={openFirst}
          keyOf={({ id }) => id}
          ifEmpty="No races yet. Start one with “mistral submit”."
        />
      </Panel>
    </>
  );
}

function Slots({ slots, busy }: WorkerRecord): VNode {
  const length = Math.min(slots, MOST_SLOTS_DRAWN);
  return (
    <span class="slots" aria-hidden="true">
      {Array.from({ length }, (_, slot) => (
        <i class={slot * slots < busy * length ? "busy" : undefined} />
      ))}
    </span>
  );
}

function shareText(shown: number, all: number): string {
  return shown < all ? `${countText(shown)} of ${countText(all)}` : "";
}
