import { data, element } from "./dom.ts";
import { marketSearch } from "./markets.ts";
import { lineView, networkViews } from "./network.ts";
import { policyView } from "./policies.ts";

function notes(title: string, texts: string[], isOpen: boolean): HTMLElement[] {
  const list = element("ul", {}, ...texts.map((text) => element("li", {}, text)));
  return texts.length > 0
    ? [element("details", isOpen ? { open: "" } : {}, element("summary", {}, `${title} (${texts.length})`), list)]
    : [];
}

const figures = data.figures.map(({ label, value, note }) =>
  element("div", {}, element("dt", {}, label), element("dd", {}, value, element("small", {}, note))),
);
const views = [networkViews(), lineView(), marketSearch(), ...(data.simulation ? [policyView(data.simulation)] : [])];
const main = element(
  "main",
  {},
  element("dl", { class: "figures" }, ...figures),
  ...notes("Warnings", data.warnings, true),
  ...notes("What was assumed", data.assumptions, true),
  ...views,
);
const links = [...main.querySelectorAll("section")].map((part) =>
  element("a", { href: `#${part.id}` }, part.querySelector("h2")?.textContent ?? ""),
);
document.title = `${data.title} · railyield`;
document.body.append(
  element("header", {}, element("h1", {}, data.title), element("nav", { "aria-label": "Sections" }, ...links)),
  main,
);
