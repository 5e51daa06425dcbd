import type { TariffTables } from "@railyield/railway/internal";
import type { Inputs, Network, Tables } from "@railyield/tables";
import { InputError, inputTables, networkTables } from "@railyield/tables";
import type { Context } from "../context.ts";
import { onTimetable } from "../day-tables.ts";
import { readInput } from "../inputs.ts";
import { readTariff } from "../sales-files.ts";
import { only, STAGE_TABLES } from "../stage-tables.ts";
import type { DayFolder } from "./day-folder.ts";
/** A day's tables up to its prices, and the context in which its kept files are read. */
export async function storedDay(day: DayFolder): Promise<{
  context: Context;
  rail: Awaited<ReturnType<DayFolder["run"]>> & Tables<typeof STAGE_TABLES.forecast> & Pick<Network, "containments">;
}> {
  const { folder } = day;
  if (day.lacksInputs)
    throw new InputError("an earlier release kept no copies of this day's inputs; run it again", { file: folder.path });
  const run = await day.run();
  const rest = await folder.read({ ...only(networkTables, "containments"), ...STAGE_TABLES.forecast }, run);
  return { context: await onTimetable(day.context, folder, run), rail: { ...run, ...rest } };
}

/** The fares, tariff and overrides that a day was priced under. */
export async function standingInputs(context: Context): Promise<TariffTables & Pick<Inputs, "fares" | "overrides">> {
  const { fares, overrides } = context.config.inputs;
  return {
    ...(await readTariff(context)),
    fares: await readInput(context, inputTables.fares, fares),
    overrides: await readInput(context, inputTables.overrides, overrides),
  };
}
