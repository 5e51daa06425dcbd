import { forecastDemand, type HistoryFit, parseModelFile } from "@railyield/forecast";
import { learnFareTastes } from "@railyield/pricing";
import { placedRows, Railway, type RailwayTables, tariffRows } from "@railyield/railway/internal";
import { createTable, type Inputs, inputTables, networkTables, type OrArrow, toColumns } from "@railyield/tables";
import type { Context } from "../context.ts";
import { readInput } from "../inputs.ts";
import { readTariff } from "../sales-files.ts";
import { percent } from "./page.ts";

/** A stated share that the tickets contradict by this much gets a warning. */
const NOTABLE = 0.05;

/** A fit with what its tickets say of fare products and reductions. `network` is the latest timetable. */
export async function withFareTastes(
  context: Context,
  fit: HistoryFit,
  network: OrArrow<RailwayTables>,
  records: Pick<Inputs, "tickets" | "offered" | "competitors">,
): Promise<HistoryFit> {
  const [{ config }, { tickets }, tariff] = [context, records, await readTariff(context)];
  if (!tickets || !(tariff.products ?? tariff.reductions)) return fit;
  context.control.onProgress?.("fare products");
  const date = fit.last_date;
  const railway = new Railway(toColumns<RailwayTables>(network));
  const { tables } = forecastDemand(
    network,
    { ...config.forecast, date, top: 1 },
    {
      model: parseModelFile(JSON.parse(JSON.stringify(fit))),
      competitors: placedRows(railway, inputTables.competitors, records.competitors),
    },
  );
  const rail = {
    ...toColumns<RailwayTables>(network),
    containments: createTable(networkTables.containments),
    ...tables,
  };
  const fares = placedRows(
    railway,
    inputTables.fares,
    await readInput(context, inputTables.fares, config.inputs.fares),
  );
  const learnt = learnFareTastes(
    rail,
    { ...config.pricing, date },
    { ...tariff, fares, tickets, offered: records.offered },
  );
  if (!learnt)
    return {
      ...fit,
      warnings: [
        ...fit.warnings,
        "the tickets name no product or reduction of the tables given, so nothing was learnt of those",
      ],
    };
  const contradicted = tariffRows(tariff).reductions.filter(
    ({ name, share }) => Math.abs(share - learnt.reductionShares[name]) > NOTABLE,
  );
  return {
    ...fit,
    model: {
      ...fit.model,
      purposes: fit.model.purposes.map((purpose, k) => ({
        ...purpose,
        ...(tariff.products && { flexibility: learnt.flexibility[k] }),
      })),
    },
    reduction_shares: learnt.reductionShares,
    warnings: [
      ...fit.warnings,
      ...contradicted.map(
        ({ name, share }) =>
          `${percent(learnt.reductionShares[name])} of the customers seem to have ${name}, not ${percent(share)}; leave its share empty to use that`,
      ),
    ],
  };
}
