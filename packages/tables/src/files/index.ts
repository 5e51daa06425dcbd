export { readJson, writeAtomically } from "./disk.ts";
export { removeDeadDrafts, temporaryName } from "./drafts.ts";
export { isFeed, openFeed } from "./feed.ts";
export { readManifestFile, type Stage } from "./manifest.ts";
export { Owner } from "./owner.ts";
export { readSheet, readTable, splitSheetPath } from "./read.ts";
export { RunFolder } from "./run-folder.ts";
export { type Format, parquetParts, spreadsheetCsv, tableContent, writeTable } from "./write.ts";
