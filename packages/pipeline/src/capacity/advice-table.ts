import { column, defineTable } from "@railyield/tables";

const { date, integer, number, text } = column;

export const CAPACITY_FILE = "capacity_advice.csv";

export const capacityAdvice = defineTable({
  name: "capacity_advice",
  description: "One unit more or fewer for a train on a day, the largest net gain first. Each row holds on its own.",
  columns: {
    date: date("The departure day.", { fallback: "" }),
    train: text("Train."),
    origin: text("Its first station."),
    destination: text("Its last."),
    departure: text("Clock time."),
    units: integer("1 to add one, or -1 to take one away."),
    seats: number("The seats that come or go, in all classes."),
    kilometres: number("The length of its run."),
    revenue: number("The change in the revenue of all markets."),
    cost: number("The change in cost."),
    net_gain: number("Revenue less cost."),
    passengers: number(
      "The change in tickets. With a unit more, those who would otherwise be turned away by a price or a full train.",
    ),
    valued_by: text("solve, or bid_prices for an estimate."),
  },
});
