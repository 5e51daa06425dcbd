import * as Plot from "@observablehq/plot";
import { fitted } from "./charts.ts";
import { datesAxis, dayName } from "./dates.ts";
import { CATEGORY_COLOURS, PLOT_STYLE, scrolling, section, table, whole } from "./dom.ts";

/** What a review shows, on its own page and in the workbench. */
export interface ReviewPage {
  title: string;
  currency: string;
  figures: Record<"label" | "value" | "note", string>[];
  warnings: string[];
  assumptions: string[];
  days: ({ date: string } & Record<"revenue" | "lastYear" | "budget", number | null>)[];
  sections: { id: string; title: string; lead: string; headings: string[]; rows: string[][]; firstNumeric: number }[];
}

const SERIES = { revenue: "this year", lastYear: "last year", budget: "budget" } as const;

function dailyRevenue({ days, currency }: ReviewPage): HTMLElement {
  const points = Object.entries(SERIES).flatMap(([key, series]) =>
    days.flatMap((day) =>
      day[key as keyof typeof SERIES] === null
        ? []
        : [{ day: new Date(day.date), amount: day[key as keyof typeof SERIES], series }],
    ),
  );
  return fitted(1240, (width) =>
    Plot.plot({
      ...{
        width,
        height: 280,
        marginLeft: 56,
        marginRight: 40,
        marginBottom: 40,
        style: PLOT_STYLE,
        ariaLabel: "Revenue by departure day",
      },
      x: datesAxis(
        days.map(({ date }) => date),
        width,
      ),
      y: { label: `Revenue (${currency})`, grid: true, zero: true, tickFormat: "s" },
      color: { domain: [...new Set(points.map(({ series }) => series))], range: CATEGORY_COLOURS, legend: true },
      marks: [
        // A day without sales breaks the line.
        Plot.line(points, {
          x: "day",
          y: "amount",
          stroke: "series",
          z: (point: (typeof points)[0], k: number) => `${point.series} ${point.day.getTime() / 86_400_000 - k}`,
        }),
        Plot.dot(points, {
          x: "day",
          y: "amount",
          fill: "series",
          r: days.length > 100 ? 1.5 : 3,

          title: ({ day, amount, series }) =>
            `${dayName(day.toISOString().slice(0, 10))}, ${series}\n${whole(amount)} ${currency}`,
        }),
      ],
    }),
  );
}

export function reviewSections(page: ReviewPage): HTMLElement[] {
  return [
    ...(page.days.length > 0 ? [section("days", "By day", "What each departure day earned.", dailyRevenue(page))] : []),
    ...page.sections.map(({ id, title, lead, headings, rows, firstNumeric }) =>
      section(id, title, lead, scrolling(`${title}, as a table`, table(headings, rows, firstNumeric))),
    ),
  ];
}
