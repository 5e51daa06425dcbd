import { InputError, type TableSet, type Tables } from "@railyield/tables";
import type { RunFolder, Stage } from "@railyield/tables/files";
import { requireCurrent } from "./lineage.ts";
import { COMMAND_OF, STAGES, stageOf } from "./stage-tables.ts";

/** Reads tables. Where one is missing it says which command writes it, and it refuses those that are out of date. */
export async function readTables<S extends TableSet>(folder: RunFolder, set: S, isChecked = true): Promise<Tables<S>> {
  for (const [name, definition] of Object.entries(set)) {
    if (definition.optional || (await folder.has(definition))) continue;
    throw new InputError(`table ${name} is missing; \`railyield ${COMMAND_OF[stageOf(name) as Stage]}\` writes it`, {
      file: folder.path,
    });
  }
  // A damaged file is better named as that than as replaced, so reading comes first.
  const tables = await folder.read(set);
  const last = STAGES.findLast((stage) => Object.keys(set).some((name) => stageOf(name) === stage));
  if (last && isChecked) await requireCurrent(folder, last);
  return tables;
}
