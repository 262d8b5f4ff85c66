import type { ComponentChildren, VNode } from "preact";

export function Panel(props: {
  title: string;
  note?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="panel" aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        <span class="quiet">{props.note}</span>
      </header>
      {props.children}
    </section>
  );
}

export function Figures({ figures }: { figures: Readonly<Record<string, string>> }): VNode {
  return (
    <dl class="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Badge({ state }: { state: string }): VNode {
  return (
    <span class="badge" data-state={state}>
      {state.replace("-", " ")}
    </span>
  );
}

export interface Column<Row> {
  readonly title: string;
  readonly kind?: "number" | "name";
  readonly cell: (row: Row, index: number) => ComponentChildren;
}

interface TableProps<Row> {
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  readonly keyOf?: (row: Row) => string;
  readonly ifEmpty: string;
}

export function Table<Row>({ columns, rows, keyOf, ifEmpty }: TableProps<Row>): VNode {
  if (rows.length === 0) return <p class="empty">{ifEmpty}</p>;
  return (
    <div class="scroll">
      <table>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th class={kind}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={keyOf?.(row) ?? index}>
              {columns.map(({ cell, kind }) => (
                <td class={kind}>{cell(row, index)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A form of one field. */
export function Prompt(props: { label: string; isSecret?: boolean; onEnter: (text: string) => void }): VNode {
  const kind = props.isSecret ? ({ type: "password" } as const) : ({ type: "search" } as const);
  const submit = (event: Event): void => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const text = (new FormData(form).get("text") as string).trim();
    form.reset();
    props.onEnter(text);
  };
  return (
    <form onSubmit={submit}>
      <input name="text" {...kind} aria-label={props.label} placeholder={props.label} required />
    </form>
  );
}
