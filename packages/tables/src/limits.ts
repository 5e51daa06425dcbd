/** Input beyond these sizes is refused. */
export const LIMITS = {
  /** One table file, as stored and as unpacked. */
  fileBytes: 2 ** 31 - 1,
  /** The files read from one zip archive, unpacked. */
  archiveBytes: 2 ** 30,
  /** One AMPL data file, which is parsed into objects. */
  amplBytes: 2 ** 27,
  /** Filled cells of one workbook. */
  workbookCells: 20_000_000,
  rows: 60_000_000,
  /** Cells of one CSV file. */
  cells: 300_000_000,
  columns: 4096,
};

/** The format of run folders. */
export const FOLDER_FORMAT = 2;

/** The format of every other stored file that has none of its own, such as table files and configuration. */
export const FORMAT_VERSION = 1;
