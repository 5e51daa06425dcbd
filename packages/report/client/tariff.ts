import { element, scrolling, section, table, whole } from "@railyield/charts";
import { data } from "./data.ts";

export function tariffView(): HTMLElement[] {
  const [products = [], reductions = []] = data.tariff ?? [];
  const list = (title: string, rows: typeof products, more: string[] = []): HTMLElement[] => {
    const cells = rows.map(({ name, tickets, revenue, cost }) => [
      name,
      whole(tickets),
      whole(revenue),
      ...(cost === undefined ? [] : [whole(cost)]),
    ]);
    return rows.length > 0
      ? [scrolling(`${title}s`, table([title, "Tickets", `Revenue (${data.currency})`, ...more], cells, 1))]
      : [];
  };
  const lists = [...list("Product", products), ...list("Reduction", reductions, ["Cost"])];
  const lead = "Expected in all markets. A reduction's cost is the revenue that doing without it would add.";
  return lists.length > 0
    ? [section("tariff", "Fare products", lead, element("div", { class: "pair" }, ...lists))]
    : [];
}
