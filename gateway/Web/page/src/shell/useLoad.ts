import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";

export interface Load<T> {
  loading: boolean;
  /** While loading, the value that the work last reported, or else that of the run before. */
  value?: T;
  error?: Error;
  /** When the present run began, as by `performance.now()`. */
  started: number;
  /** Set if the user stopped the run. `value` is then what it had reported, if anything. */
  stoppedAt?: number;
  stop(): void;
}

interface Outcome<T> extends Pick<Load<T>, "value" | "error" | "stoppedAt"> {
  run?: object;
  isInterim?: boolean;
}

export const toError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** Runs the work whenever an input changes, and cancels the run that this outdates. */
export function useLoad<T>(work: (signal: AbortSignal, report: (interim: T) => void) => Promise<T>, inputs: unknown[]): Load<T> {
  const run = useMemo(() => ({ control: new AbortController(), started: performance.now() }), inputs);
  const [outcome, setOutcome] = useState<Outcome<T>>({});
  useEffect(() => {
    const { signal } = run.control;
    const settle = (next: Outcome<T>) => signal.aborted || setOutcome({ run, ...next });
    work(signal, (value) => settle({ value, isInterim: true })).then(
      (value) => settle({ value }),
      (error) => settle({ error: toError(error) }),
    );
  }, [run]);

  // An ordinary effect is cleaned up only after the next paint, and until then the outdated work could still act.
  useLayoutEffect(() => () => run.control.abort(), [run]);

  const own = outcome.run === run ? outcome : undefined;
  const stop = () => {
    run.control.abort();
    setOutcome({ run, value: own?.value, stoppedAt: performance.now() });
  };
  const loading = !own || own.isInterim === true;
  return { loading, value: outcome.value, error: own?.error, started: run.started, stoppedAt: own?.stoppedAt, stop };
}

/** Waits for the user to pause. It never ends if the signal comes first. */
export const pause = (milliseconds: number, signal: AbortSignal): Promise<void> =>
  new Promise((resolve) => setTimeout(() => signal.aborted || resolve(), milliseconds));
