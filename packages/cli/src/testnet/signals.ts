/** SIGBREAK is Ctrl-Break on Windows, where closing the console gives SIGHUP. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** Calls `stop` at the first signal. npm passes a terminal's Ctrl-C on, so a second one is no sign of impatience. */
export function onStopSignal(stop: () => void): void {
  let isStopping = false;
  const stopOnce = (): void => {
    if (!isStopping) stop();
    isStopping = true;
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stopOnce);

  // On Windows a parent cannot send a signal, so one that forked us may send this message, as pm2 does.
  process.on('message', (message) => message === 'shutdown' && stopOnce());
  process.channel?.unref();
}
