// For railyield's own packages. Any release may change it.
export { checkedAction } from "./changes.ts";
export { collectErrors } from "./input-error.ts";
export { FOLDER_FORMAT } from "./limits.ts";
export { nearestName } from "./names.ts";
export { feedRivals, idleNames } from "./schemas/schedule.ts";
export {
  describedHeadings,
  describedSheet,
  describes,
  type FileDescription,
  fileDescription,
} from "./sheets/described.ts";
export { parseNumberText } from "./sheets/number-text.ts";
export { type Expected, expectedHeadings } from "./sheets/sheet.ts";
export { inTimeZone } from "./sheets/time-zones.ts";
export { StationNames } from "./station-names.ts";
export { pickRows, rowsOf } from "./table.ts";
export { dayMark, splitDayMark } from "./train-names.ts";
