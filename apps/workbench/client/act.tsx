import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Preview } from "../src/answers.ts";
import { call, useApi, withQuery } from "./api.ts";
import { ACTIONS } from "./change-text.ts";
import { AUTHOR_KEY, Choices, Failure, Field, type Names, type PageProps, Title, valuesOf } from "./parts.tsx";
import { PreviewPanel } from "./preview.tsx";

const SELECTORS = {
  train_no: ["Train", "trains"],
  origin: ["From", "stations"],
  destination: ["To", "stations"],
  class: ["Class", "classes"],
  product: ["Product", "products"],
  mode: ["Rival", "modes"],
} as const;
type Action = keyof typeof ACTIONS;

export function ActPage({ query, overview: { days, today, analyst, currency } }: PageProps): JSX.Element {
  const { date = days[0]?.date } = query;
  const [action, setAction] = useState(
    (Object.keys(ACTIONS).find((name) => name === query.action) ?? "floor") as Action,
  );
  const [outcome, setOutcome] = useState<{ preview?: Preview; error?: string }>({});
  // A preview that is being applied stays in view, whatever is typed next.
  const [applied, setApplied] = useState<Preview[]>([]);
  const edits = useRef(0);
  const forget = (): void => {
    edits.current++;
    setOutcome({});
  };
  const names = useApi<Names>(date && withQuery("names", { date })).data;
  const { value: valueLabel, takes, needs = [] } = ACTIONS[action];
  useEffect(() => {
    if (date) call("previews/prepare", { date }).catch(() => undefined);
  }, [date]);
  const submit = (event: Event): void => {
    const { value, ends, ...rest } = valuesOf(event);
    if (rest.author) localStorage.setItem(AUTHOR_KEY, rest.author);
    const asked = ++edits.current;
    call<Preview>("previews", {
      ...rest,
      value: value === undefined ? undefined : Number(value),
      ends: ends || undefined,
    }).then(
      (preview) => asked === edits.current && setOutcome({ preview }),
      ({ message }) => asked === edits.current && setOutcome({ error: message }),
    );
  };
  const blank = (name: string): string =>
    needs.some((own) => own === name)
      ? ""
      : action === "seats" && name === "class"
        ? (names?.classes[0] ?? "")
        : name === "product"
          ? "the optimised price"
          : "all";
  return (
    <>
      <Title text="Act" />
      <p class="lead">
        A preview prices the first day again with and without your change. It goes live only when you apply it.
      </p>
      {/* A preview of other values must not be applied by mistake. */}
      <form class="fields act" onSubmit={submit} onInput={forget}>
        <Field label="Change">
          <select
            name="action"
            value={action}
            onInput={({ currentTarget }) => setAction(currentTarget.value as Action)}
          >
            {Object.entries(ACTIONS).map(([own, { name }]) => (
              <option key={own} value={own}>
                {name}
              </option>
            ))}
          </select>
        </Field>
        {valueLabel && (
          <Field label={valueLabel}>
            <input
              key={action}
              name="value"
              type="number"
              step="any"
              required
              defaultValue={action === query.action ? query.value : undefined}
            />
          </Field>
        )}
        {Object.entries(SELECTORS).map(
          ([name, [label, list]]) =>
            takes.some((own) => own === name) &&
            (name !== "product" || Boolean(names?.products?.length)) && (
              <Field key={name} label={label}>
                <input
                  name={name}
                  list={list}
                  defaultValue={query[name]}
                  required={blank(name) === "" && name !== "class"}
                  placeholder={blank(name)}
                  autocomplete="off"
                />
              </Field>
            ),
        )}
        <Field label="First departure day">
          <input name="from_date" type="date" required min={today} defaultValue={date} />
        </Field>
        <Field label="Last departure day">
          <input name="to_date" type="date" required min={today} defaultValue={date} />
        </Field>
        <Field label="Last day of sale, if earlier">
          <input name="ends" type="date" min={today} />
        </Field>
        {!analyst && (
          <Field label="Author">
            <input name="author" required defaultValue={localStorage.getItem(AUTHOR_KEY) ?? ""} />
          </Field>
        )}
        <Field label="Reason">
          <input name="reason" required maxLength={500} />
        </Field>
        <button type="submit" class={outcome.preview ? undefined : "primary"}>
          Preview
        </button>
        {Object.entries({ ...names, modes: ["car", "coach", "air"] }).map(([id, own]) => (
          <Choices key={id} id={id} names={own} />
        ))}
      </form>
      {outcome.error && <Failure text={outcome.error} />}
      {[...new Set([outcome.preview ?? [], applied].flat())].map((preview) => (
        <PreviewPanel
          key={preview.id}
          started={preview}
          currency={currency}
          onApply={() => setApplied((earlier) => [preview, ...earlier])}
        />
      ))}
    </>
  );
}
