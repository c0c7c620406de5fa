/** What is taken out of one zip archive, or the XML of one workbook. */
export const MAX_ARCHIVE_BYTES = 512 * 2 ** 20;
export const MAX_ARCHIVE_ENTRIES = 10_000;
/** Spreadsheet programs nest about ten deep. */
export const MAX_XML_DEPTH = 100;
/** Characters from one tag to the next. A cell holds 32,767. */
export const MAX_XML_STRETCH = 4_000_000;
/** Excel's own. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;
