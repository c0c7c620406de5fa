// Windows sends SIGHUP when the console closes, and SIGBREAK for Ctrl-Break.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/**
 * Calls `stop` on Ctrl-C and the like, until the returned function is called. One Ctrl-C may arrive
 * several times: from the terminal, from npm and from the launcher.
 */
export function onStopSignal(stop: () => void): () => void {
  for (const signal of SIGNALS) process.on(signal, stop);
  return () => {
    for (const signal of SIGNALS) process.off(signal, stop);
  };
}
