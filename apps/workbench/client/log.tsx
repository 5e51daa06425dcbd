import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { LogRow } from "../src/answers.ts";
import { call, useApi } from "./api.ts";
import { describe } from "./change-text.ts";
import {
  AUTHOR_KEY,
  counted,
  dayName,
  Failure,
  Field,
  Loaded,
  link,
  momentName,
  type PageProps,
  signed,
  Title,
  valuesOf,
} from "./parts.tsx";

function UndoForm({
  id,
  needsAuthor,
  onDone,
  onCancel,
}: {
  id: number;
  needsAuthor: boolean;
  onDone: () => void;
  onCancel: () => void;
}): JSX.Element {
  const [state, setState] = useState<{ isBusy?: boolean; error?: string }>({});
  const reason = useRef<HTMLInputElement>(null);
  useEffect(() => reason.current?.focus(), []);
  const submit = (event: Event): void => {
    const values = valuesOf(event);
    if (state.isBusy) return;
    setState({ isBusy: true });
    call(`changes/${id}/undo`, values).then(onDone, ({ message }) => setState({ error: message }));
  };
  return (
    <form class="fields" onSubmit={submit}>
      <Field label="Why undo it?">
        <input ref={reason} name="reason" required maxLength={500} />
      </Field>
      {needsAuthor && (
        <Field label="Author">
          <input name="author" required defaultValue={localStorage.getItem(AUTHOR_KEY) ?? ""} />
        </Field>
      )}
      <button type="submit" class="primary" aria-disabled={state.isBusy}>
        {state.isBusy ? "Undoing…" : "Undo it now"}
      </button>
      <button type="button" onClick={onCancel}>
        Keep it
      </button>
      {state.error && <Failure text={state.error} />}
    </form>
  );
}

function statusOf({ undoes, undone, pending_days, days_left_out, change }: LogRow, today: string): string {
  const state =
    undoes !== null
      ? `Undoes change ${undoes}`
      : undone
        ? "Undone"
        : change.ends < today
          ? "Ended"
          : `In force until ${dayName(change.ends)}${days_left_out.length > 0 ? `, but not on ${days_left_out.length} of its days` : ""}`;
  return pending_days > 0 && !undone ? `${state}; ${counted(pending_days, "day")} still being priced again` : state;
}

export function LogPage({ overview: { today, analyst, currency } }: PageProps): JSX.Element {
  const state = useApi<{ changes: LogRow[] }>("changes", 3);
  const [undoing, setUndoing] = useState<number>();
  const finish = (): void => {
    setUndoing(undefined);
    state.reload();
    document.querySelector<HTMLElement>(".title")?.focus();
  };
  const entry = (row: LogRow): JSX.Element => {
    const { id, at, author, reason, change, gain } = row;
    const stands = row.undoes === null && !row.undone && change.ends >= today;
    return (
      <li key={id} class={stands ? "stands" : undefined}>
        <strong>
          {id}.{" "}
          {row.undoes === null ? (
            describe(change)
          ) : (
            <>
              Undoing of change {row.undoes}: <s>{describe(change)}</s>
            </>
          )}
        </strong>
        <span class="reason">{reason}</span>
        <small>
          {statusOf(row, today)} · {author}, {momentName(at)}
          {gain !== null && ` · previewed at ${signed(gain)} ${currency} on its first day`}
        </small>
        {stands &&
          row.days_left_out.map(({ date, reason: why }) => (
            <span key={date} class="alert oversold">
              Left out on {dayName(date)}: {why}
            </span>
          ))}
        {undoing === id ? (
          <UndoForm id={id} needsAuthor={!analyst} onDone={finish} onCancel={finish} />
        ) : (
          stands && (
            <button type="button" onClick={() => setUndoing(id)} aria-label={`Undo change ${id}`}>
              Undo
            </button>
          )
        )}
      </li>
    );
  };
  return (
    <>
      <Title text="Log of changes" />
      <Loaded state={state}>
        {({ changes }) =>
          changes.length > 0 ? (
            <ul class="log">{changes.map(entry)}</ul>
          ) : (
            <p class="empty">
              Nobody has changed anything yet. <a href={link("act")}>Preview a change</a>.
            </p>
          )
        }
      </Loaded>
    </>
  );
}
