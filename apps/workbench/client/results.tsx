import { reviewSections } from "@railyield/charts";
import type { JSX } from "preact";
import type { ResultsPage as Results } from "../src/answers.ts";
import { useApi, withQuery } from "./api.ts";
import { Drawn, Field, Figure, Loaded, link, Notes, type PageProps, Title, valuesOf } from "./parts.tsx";

export function ResultsPage({ query }: PageProps): JSX.Element {
  const state = useApi<Results>(withQuery("results", { from: query.from, to: query.to }));
  const views = ({ from, to, review, cause }: Results): JSX.Element => (
    <>
      <form
        key={`${from} ${to}`}
        class="fields"
        onSubmit={(event) => location.assign(link("results", valuesOf(event)))}
      >
        <Field label="First departure day">
          <input name="from" type="date" required defaultValue={from} />
        </Field>
        <Field label="Last departure day">
          <input name="to" type="date" required defaultValue={to} />
        </Field>
        <button type="submit">Show results</button>
      </form>
      {review ? (
        <>
          <dl class="figures">
            {review.figures.map((figure) => (
              <Figure key={figure.label} {...figure} />
            ))}
          </dl>
          <Notes title={`Gaps and warnings: ${review.warnings.length}`} texts={review.warnings} />
          <Drawn of={review} draw={reviewSections} />
          <Notes title="What these results assume" texts={review.assumptions} />
        </>
      ) : (
        <p class="empty">There is nothing to review: {cause}.</p>
      )}
    </>
  );
  return (
    <>
      <Title text="Results" />
      <Loaded state={state}>{views}</Loaded>
    </>
  );
}
