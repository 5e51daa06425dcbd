// @vitest-environment jsdom
import { expect, test, vi } from "vitest";
import {
  chooser,
  clock,
  element,
  explanationOf,
  priceChart,
  scrolling,
  section,
  showPage,
  storedData,
} from "../src/index.ts";

vi.stubGlobal(
  "ResizeObserver",
  class {
    observe() {}
  },
);
const atWidth = (width) => vi.spyOn(document.documentElement, "clientWidth", "get").mockReturnValue(width);

test("an explanation lists the visible parts and then the price, with names as text", () => {
  const parts = [
    { label: "Willingness", detail: "", amount: 50 },
    { label: "Rule", detail: "<b>IC 1</b>", amount: -10 },
    { label: "Rounding", detail: "", amount: 0.001 },
  ];
  const offer = { class: "second", period: "day 3", price: 40, expected_sales: 2, status: "open", parts };
  const holder = element("div", {}, ...explanationOf("08:00", offer, "EUR"));
  expect([...holder.querySelectorAll("td.number")].map((cell) => cell.textContent)).toEqual([
    "+50.00",
    "-10.00",
    "40.00",
  ]);
  expect(holder.querySelector("b")).toBeNull();
});

test.each([390, 1280])("a price chart has a dot for each price and fits %d pixels", (width) => {
  atWidth(width);
  const points = [8, 9, 10].map((hour) => ({
    hour,
    trains: "IC 1",
    class: "second",
    period: "day 3",
    price: 4 * hour,
    sales: 1,
  }));
  const chart = priceChart(points, "EUR").querySelector("svg[role=img]");
  expect(Number(chart.getAttribute("width"))).toBe(width - 40);
  expect(chart.querySelectorAll("path[transform][fill]").length).toBe(3);
});

test("a page links to its sections, shows its warnings, and redraws a choice", () => {
  document.body.append(
    element(
      "script",
      { id: "data", type: "application/json" },
      '{"title":"T","figures":[{"label":"a","value":"1","note":""}],"warnings":["w"]}',
    ),
  );
  const choice = chooser("Hour", ["a", "b"], (k) => scrolling("time", element("output", {}, clock(60 * k + 5))));
  showPage(storedData(), [], [section("s", "Trains", "", choice)]);
  expect(document.querySelector("nav a").getAttribute("href")).toBe("#s");
  expect(document.querySelector("summary").textContent).toBe("Warnings (1)");
  choice.querySelector("select").selectedIndex = 1;
  choice.querySelector("select").dispatchEvent(new Event("change"));
  expect(choice.querySelector("output").textContent).toBe("01:05");
});
