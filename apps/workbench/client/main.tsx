import { type JSX, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Overview } from "../src/answers.ts";
import { ActPage } from "./act.tsx";
import { TOKEN_KEY, useApi } from "./api.ts";
import { CapacityPage } from "./capacity.tsx";
import { DeparturesPage } from "./departures.tsx";
import { LogPage } from "./log.tsx";
import { MarketPage } from "./market.tsx";
import { calendar, dayName, Failure, Field, Loaded, link, Notes, type PageProps, Title, valuesOf } from "./parts.tsx";
import { ResultsPage } from "./results.tsx";
import { TrainPage } from "./train.tsx";

const PAGES: Record<string, [Page: (props: PageProps) => JSX.Element, menu?: string]> = {
  "": [DeparturesPage, "Departures"],
  train: [TrainPage],
  market: [MarketPage, "Markets"],
  capacity: [CapacityPage, "Capacity"],
  act: [ActPage, "Act"],
  log: [LogPage, "Log"],
  results: [ResultsPage, "Results"],
};

/** Each step of the history keeps its place on the page, and gets it back once the page is long enough again. */
function keepPlace(): void {
  let wanted = 0;
  const restore = (): void => {
    if (wanted > 0) scrollTo(0, wanted);
    if (scrollY >= wanted - 1) wanted = 0;
  };
  const take = (): void => {
    wanted = history.state?.top ?? 0;
    requestAnimationFrame(restore);
  };
  const save = (): void => {
    wanted = 0;
    history.replaceState({ top: scrollY }, "");
  };
  history.scrollRestoration = "manual";
  new ResizeObserver(restore).observe(document.body);
  addEventListener("hashchange", take);
  for (const event of ["click", "pagehide"]) addEventListener(event, save, true);
  take();
}

function useHash(): string {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => addEventListener("hashchange", () => setHash(location.hash)), []);
  return hash;
}

function SignIn({ cause, onDone }: { cause: string; onDone: () => void }): JSX.Element {
  const submit = (event: Event): void => {
    sessionStorage.setItem(TOKEN_KEY, valuesOf(event).token.trim());
    onDone();
  };
  return (
    <>
      <Title text="Sign in" />
      {sessionStorage.getItem(TOKEN_KEY) && <Failure text={cause} />}
      <form class="fields" onSubmit={submit}>
        <Field label="Your analyst's token">
          <input name="token" type="password" required pattern="\s*[!-~]+\s*" autocomplete="current-password" />
        </Field>
        <button type="submit" class="primary">
          Sign in
        </button>
      </form>
    </>
  );
}

function App(): JSX.Element {
  const [name, search] = useHash().replace(/^#\/?/, "").split("?");
  const query = Object.fromEntries(new URLSearchParams(search));
  const state = useApi<Overview>("days", 5);
  const [Page] = Object.hasOwn(PAGES, name) ? PAGES[name] : PAGES[""];
  const { data, error } = state;
  calendar.today = data?.today ?? "";
  useEffect(() => scrollTo(0, history.state?.top ?? 0), [name]);
  const signOut = (): void => {
    sessionStorage.removeItem(TOKEN_KEY);
    location.reload();
  };
  const page = (overview: Overview): JSX.Element => (
    <>
      {overview.notice && <p class="notice">{overview.notice}</p>}
      <Notes
        title={`Plans with problems: ${overview.problems.length}`}
        texts={overview.problems.map(({ date, detail }) => `${date}: ${detail}`)}
      />
      <Page key={name === "act" ? `${name}${search}` : name} query={query} overview={overview} />
      <Notes title="These figures rest on assumed numbers" texts={overview.assumptions} />
    </>
  );
  return (
    <>
      <header>
        <h1>railyield</h1>
        <nav aria-label="Pages">
          {Object.entries(PAGES).map(
            ([own, [, menu]]) =>
              menu && (
                <a
                  key={own}
                  href={link(own, { date: own === "log" ? undefined : query.date })}
                  aria-current={own === name ? "page" : undefined}
                >
                  {menu}
                </a>
              ),
          )}
        </nav>
        <span>
          {data &&
            `Today is ${dayName(data.today)} ${data.today.slice(0, 4)}${data.analyst ? ` · ${data.analyst} ` : ""}`}
          {data?.analyst && (
            <button type="button" onClick={signOut}>
              Sign out
            </button>
          )}
        </span>
      </header>
      <main>
        {error && [401, 403].includes(error.status) ? (
          <SignIn cause={error.message} onDone={state.reload} />
        ) : (
          <Loaded state={state}>{page}</Loaded>
        )}
      </main>
    </>
  );
}

keepPlace();
render(<App />, document.getElementById("app") as HTMLElement);
