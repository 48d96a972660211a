import { removeOwnPartials } from "../io/output-file.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/**
 * On a signal, removes the temporary files and then dies of it, so that a shell sees why.
 * `first` may finish something before that. A second signal does not wait for it.
 */
export function dieOnSignal(first: () => Promise<unknown> | undefined): void {
  let isStopping = false;
  const die = (signal: NodeJS.Signals): void => {
    removeOwnPartials();
    for (const each of SIGNALS) process.removeAllListeners(each);
    process.kill(process.pid, signal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    const finishing = isStopping ? undefined : first();
    isStopping = true;
    const dieOfIt = (): void => die(signal);
    if (finishing === undefined) dieOfIt();
    else finishing.then(dieOfIt, dieOfIt);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("exit", removeOwnPartials);
}
