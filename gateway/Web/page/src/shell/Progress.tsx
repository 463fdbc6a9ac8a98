import { useEffect, useState } from "preact/hooks";
import type { Load } from "./useLoad";

const TICK_MS = 500;

/** The time that a load has taken, and the way to stop it. A quick load shows nothing. */
export function Progress({ load, doing }: { load: Load<unknown>; doing: string }) {
  const [now, setNow] = useState(() => performance.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  if (now - load.started < TICK_MS) return null;
  return (
    <div class="loading progress">
      <span role="status">{doing}…</span>
      <span role="timer">{Math.round((now - load.started) / 1000)} s</span>
      <button type="button" onClick={load.stop}>
        Stop
      </button>
    </div>
  );
}

export function Stopped({ load, onRetry }: { load: Load<unknown>; onRetry(): void }) {
  if (load.stoppedAt === undefined) return null;
  return (
    <div class="notice warning" role="alert">
      <p>The search was stopped after {((load.stoppedAt - load.started) / 1000).toFixed(1)} s.</p>
      <button type="button" onClick={onRetry}>
        Run it again
      </button>
    </div>
  );
}
