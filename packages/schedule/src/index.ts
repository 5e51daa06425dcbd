export type { Import } from "./build-schedule.ts";
export { fleetHeadings } from "./fleet-rows.ts";
export { NoServiceError } from "./gtfs/calendar.ts";
export { importGtfs } from "./gtfs/import-gtfs.ts";
export { type ScheduleSettings, scheduleSettings } from "./settings.ts";
export { importTimetable, timetableHeadings } from "./timetable.ts";
