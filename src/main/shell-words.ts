/** One word for a POSIX shell, whatever it holds. */
export const quoteForShell = (word: string): string =>
  /^[\w.,:/+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
