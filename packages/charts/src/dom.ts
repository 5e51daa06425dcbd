export const storedData = <T>(): T => JSON.parse(document.getElementById("data")?.textContent ?? "");

type Child = Node | string;

/** Builds an element. Strings become text nodes, so a name is never read as markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function section(id: string, title: string, lead: string, ...children: Child[]): HTMLElement {
  return element(
    "section",
    { id, "aria-labelledby": `${id}-title` },
    element("h2", { id: `${id}-title` }, title),
    element("p", { class: "lead" }, lead),
    ...children,
  );
}

function notes(title: string, texts: string[]): HTMLElement[] {
  const list = element("ul", {}, ...texts.map((text) => element("li", {}, text)));
  return texts.length > 0
    ? [element("details", { open: "" }, element("summary", {}, `${title} (${texts.length})`), list)]
    : [];
}

/** Fills the page: a title with links to the sections, the headline figures, the notes, and the views. */
export function showPage(
  {
    title,
    figures,
    warnings,
  }: { title: string; figures: Record<"label" | "value" | "note", string>[]; warnings: string[] },
  assumptions: string[],
  views: Node[],
): void {
  const headline = figures.map(({ label, value, note }) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, value, element("small", {}, note))),
  );
  const main = element(
    "main",
    {},
    element("dl", { class: "figures" }, ...headline),
    ...notes("Warnings", warnings),
    ...notes("What was assumed", assumptions),
    ...views,
  );
  const links = [...main.querySelectorAll("section")].map((part) =>
    element("a", { href: `#${part.id}` }, part.querySelector("h2")?.textContent ?? ""),
  );
  document.title = `${title} · railyield`;
  document.body.append(
    element("header", {}, element("h1", {}, title), element("nav", { "aria-label": "Sections" }, ...links)),
    main,
  );
}

/** Columns from `firstNumeric` on are aligned right. */
export function table(headings: string[], rows: Child[][], firstNumeric: number): HTMLTableElement {
  const align = (column: number): Record<string, string> => (column >= firstNumeric ? { class: "number" } : {});
  const head = element(
    "tr",
    {},
    ...headings.map((heading, column) => element("th", { scope: "col", ...align(column) }, heading)),
  );
  return element(
    "table",
    {},
    element("thead", {}, head),
    element(
      "tbody",
      {},
      ...rows.map((cells) => element("tr", {}, ...cells.map((cell, column) => element("td", align(column), cell)))),
    ),
  );
}

export function scrolling(label: string, content: Node): HTMLElement {
  return element("div", { class: "scrolling", tabindex: "0", role: "region", "aria-label": label }, content);
}

/** A page keeps what its reader has chosen in its address, so that a reload or a link shows the same. */
export const remembered = (name: string): string | undefined =>
  new URLSearchParams(location.search).get(name) ?? undefined;

export function remember(name: string, value: string): void {
  const address = new URL(location.href);
  address.searchParams.set(name, value);
  history.replaceState(null, "", address);
}

/** A labelled choice and the view that it redraws. */
export function chooser(label: string, options: string[], draw: (choice: number) => Node, first = 0): HTMLElement {
  const select = element("select", {}, ...options.map((option) => element("option", {}, option)));
  const view = element("div", {});
  select.selectedIndex = options.includes(remembered(label) ?? "") ? options.indexOf(remembered(label) ?? "") : first;
  select.addEventListener("change", () => {
    remember(label, options[select.selectedIndex]);
    view.replaceChildren(draw(select.selectedIndex));
  });
  view.append(draw(select.selectedIndex));
  return element("div", {}, element("label", {}, label, select), view);
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en");
export const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;

export function clock(minutes: number): string {
  const rounded = Math.round(minutes);
  return `${String(Math.floor(rounded / 60)).padStart(2, "0")}:${String(rounded % 60).padStart(2, "0")}`;
}

/** The Okabe-Ito colours, which stay apart under colour blindness. */
export const CATEGORY_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#999999",
];
export const PLOT_STYLE = { fontSize: "12px", fontFamily: "inherit" };

/** About `count` ticks between two whole numbers. All are whole, so that no two get the same label. */
export function wholeTicks(low: number, high: number, count: number): number[] {
  const step = [1, 2, 7, 14, 30, 60, 90].find((each) => (high - low) / each <= count) ?? 180;
  return Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, k) => low + k * step);
}
