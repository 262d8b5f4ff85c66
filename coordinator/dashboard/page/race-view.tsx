import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { AttemptSummary } from "../../../shared/protocol/result.ts";
import type { RaceDetail } from "../api.ts";
import { Frame } from "./frame.tsx";
import { colourOf, ObjectivePlot } from "./objective-plot.tsx";
import { request, useLive } from "./requests.ts";
import { Badge, Figures, Panel, Table, type Column } from "./widgets.tsx";
import { countText, durationText, isOpen, objectiveText, timeText } from "./wording.ts";

const ATTEMPT_COLUMNS: readonly Column<AttemptSummary>[] = [
  {
    title: "Configuration",
    kind: "name",
    cell: ({ config, reason }, rank) => (
      <>
        <i class="swatch" style={{ background: colourOf(rank) }} />
        <code>{config}</code>
        {reason && <div class="reason">{reason}</div>}
      </>
    ),
  },
  { title: "Outcome", cell: ({ outcome }) => <Badge state={outcome} /> },
  { title: "Worker", kind: "name", cell: ({ worker }) => worker ?? "–" },
  { title: "Nodes", kind: "number", cell: ({ nodes }) => countText(nodes) },
  { title: "Failures", kind: "number", cell: ({ failures }) => countText(failures) },
  { title: "Restarts", kind: "number", cell: ({ restarts }) => countText(restarts) },
];

export function RaceView({ id }: { id: string }): VNode {
  const path = `races/${encodeURIComponent(id)}`;
  const live = useLive<RaceDetail>(path);
  const cancel = (): Promise<void> => request(`${path}/cancel`, "POST").then(live.refresh);
  return <Frame live={live} view={(race) => <Race race={race} cancel={cancel} />} />;
}

function Race({ race, cancel }: { race: RaceDetail; cancel: () => Promise<void> }): VNode {
  const { id, file, sense, stats, winner, history } = race;
  const figures = {
    Status: race.status,
    ...(sense && { Objective: objectiveText(race.objective), Bound: objectiveText(race.bound) }),
    Solutions: countText(race.solutionCount),
    Time: durationText(stats.seconds),
    Nodes: countText(stats.nodes),
  };
  return (
    <>
      <header class="title">
        <div>
          <h1>
            {file ?? id} <Badge state={race.state} />
          </h1>
          <span class="quiet">
            <a href="#">All races</a> · <code>{id}</code> · started {timeText(race.startedAt)}
          </span>
        </div>
        {isOpen(race) && <CancelButton cancel={cancel} />}
      </header>
      <Figures figures={figures} />
      {sense && (
        <Panel
          title="Objective over time"
          note={sense === "minimize" ? "lower is better" : "higher is better"}
        >
          {history.length > 0 ? <ObjectivePlot race={race} /> : <p class="empty">No solution is recorded.</p>}
        </Panel>
      )}
      <Panel
        title="Attempts"
        note={winner && `${race.state === "concluded" ? "won" : "best found"} by ${winner}`}
      >
        <Table columns={ATTEMPT_COLUMNS} rows={race.attempts} ifEmpty="None." />
      </Panel>
    </>
  );
}

function CancelButton({ cancel }: { cancel: () => Promise<void> }): VNode {
  const [failure, setFailure] = useState("");
  const click = (): void => {
    if (!confirm("End this race? Its best result so far is kept.")) return;
    setFailure("");
    cancel().catch((error: Error) => setFailure(`The cancel is not confirmed: ${error.message}.`));
  };
  return (
    <div class="action">
      <button onClick={click}>Cancel race</button>
      {failure && (
        <div class="reason" role="alert">
          {failure}
        </div>
      )}
    </div>
  );
}
