/** One word for a POSIX shell, whatever it holds. */
export const quoteForShell = (word: string): string =>
  /^[\w.,:/+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** PowerShell makes an array of a bare list, and ends a string at a curly quote too. */
export const quoteForPowerShell = (word: string): string =>
  /^(--)?[\w.][\w.:/+=-]*$/.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, "$&$&")}'`;

/** For a command that the user will paste into this machine's shell. */
export const quoteForUser = process.platform === "win32" ? quoteForPowerShell : quoteForShell;
