import { whole } from "@railyield/charts";
import type { JSX } from "preact";
import type { CapacityPage as Advice } from "../src/answers.ts";
import { useApi } from "./api.ts";
import { dayName, Grid, Loaded, link, momentName, type PageProps, signed, Title } from "./parts.tsx";

export function CapacityPage({ overview: { currency } }: PageProps): JSX.Element {
  const state = useApi<Advice>("capacity", 30);
  const table = ({ made, advice }: Advice): JSX.Element =>
    made === null || advice.length === 0 ? (
      <p class="empty">
        There is no advice for the coming days. Run <code>railyield capacity</code> on this folder, with your{" "}
        <code>--unit-cost</code>.
      </p>
    ) : (
      <>
        <Grid
          label="Capacity advice"
          firstNumeric={2}
          headings={["Train", "Change", `Net gain (${currency})`, "Revenue", "Cost", "Passengers", "From"]}
          rows={advice.map(({ date, train, origin, departure, units, seats, ...own }) => [
            <span key="train" class="time">
              <a href={link("train", { date, train })}>{train}</a>
              <small>
                {dayName(date)}, {departure} from {origin}
              </small>
            </span>,
            <a key="act" href={link("act", { date, train_no: train, action: "units", value: String(units) })}>
              {units > 0 ? "Add" : "Remove"} a unit of {whole(Math.abs(seats))} seats
            </a>,
            ...[own.net_gain, own.revenue, own.cost, own.passengers].map(signed),
            own.valued_by === "solve" ? "a new solve" : "an estimate",
          ])}
        />
        <p class="lead">Worked out on {momentName(made)}. It does not know the sales and changes since.</p>
      </>
    );
  return (
    <>
      <Title text="Capacity" />
      <p class="lead">
        What one unit more or fewer would earn across the network, among the model's customers. Each row holds on its
        own. Rotations are not planned: a unit must also get to its train, and back.
      </p>
      <Loaded state={state}>{table}</Loaded>
    </>
  );
}
