export { readJson, writeAtomically } from "./disk.ts";
export { openFeed } from "./feed.ts";
export { readSheet, readTable } from "./read.ts";
export { RunFolder, type Stage } from "./run-folder.ts";
export { type Format, spreadsheetCsv, writeTable } from "./write.ts";
