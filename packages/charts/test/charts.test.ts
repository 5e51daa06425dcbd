// @vitest-environment jsdom

import { expect, test, vi } from "vitest";
import {
  chooser,
  clock,
  dated,
  dayName,
  daysBeforeAxis,
  element,
  explanationOf,
  hourLabel,
  priceChart,
  reviewSections,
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

test("times after midnight and other days' trains are shown with their dates", () => {
  expect(dated("NJ 41 (day -1), 23:59 – 36:55", "2030-03-05")).toBe("NJ 41 (of Mon 4 Mar), 23:59 – 12:55 Wed 6 Mar");
  expect(dated("48:10 on IC 3 (day +1)")).toBe("00:10 2 days later on IC 3 (of the next day)");
  expect(dayName("2031-03-11", "2030-03-01")).toBe("Tue 11 Mar 2031");
  expect(hourLabel(25.5)).toBe("01:30\n+1 day");
  expect(daysBeforeAxis([0, 2], 600).ticks).toEqual([0, 1, 2]);
});

test("a review's chart has a tooltip that the keyboard steps through, and a closed offer has no price", () => {
  const days = ["2030-03-04", "2030-03-05"].map((date, k) => ({
    date,
    revenue: 100 + k,
    lastYear: null,
    budget: null,
  }));
  const sections = [{ id: "weeks", title: "Weeks", lead: "", headings: ["Week"], rows: [["10"]], firstNumeric: 1 }];
  const [byDay, weeks] = reviewSections({ currency: "EUR", days, sections });
  const chart = byDay.querySelector("svg[tabindex]");
  const after = (event) => {
    chart.dispatchEvent(event);
    return byDay.querySelector(".tip").textContent;
  };
  expect(after(new Event("focus"))).toBe("Mon 4 Mar, this year\n100 EUR");
  expect(after(new KeyboardEvent("keydown", { key: "ArrowRight" }))).toBe("Tue 5 Mar, this year\n101 EUR");
  expect(after(new MouseEvent("pointermove", { clientX: 900, clientY: 900 }))).toBe("");
  expect(weeks.querySelector("td").textContent).toBe("10");

  const parts = [{ kind: "closed", label: "Closed", detail: "close: a broken coach", amount: 0 }];
  const closed = { class: "first", period: "day 1", price: 80, expected_sales: 0, status: "closed", parts };
  const text = explanationOf("08:00", closed, "EUR")
    .map((node) => node.textContent)
    .join();
  expect(text).toMatch(/^Closed.*a broken coach$/);
  expect(text).not.toMatch(/80/);
});
