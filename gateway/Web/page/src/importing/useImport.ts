import { useEffect, useRef, useState } from "preact/hooks";
import { call } from "../api/client";
import type { ImportResponse } from "../api/importing";
import { upload } from "../api/upload";
import { toError } from "../shell/useLoad";

const MOST_NOTICES = 500;

export interface ImportState extends ImportResponse {
  running: boolean;
  sentBytes: number;
  error?: Error;
}

function withReply(state: ImportState, reply: ImportResponse): ImportState {
  const refused = [...state.refused, ...reply.refused].slice(0, MOST_NOTICES);
  const warnings = [...state.warnings, ...reply.warnings].slice(0, MOST_NOTICES);
  return { ...state, ...reply, refused, warnings };
}

/** One file's import. It is cancelled when its component goes, and `onEnd` is called however it ends. */
export function useImport(file: File, onEnd: () => void) {
  const [state, setState] = useState<ImportState>();
  const stop = useRef(new AbortController());
  useEffect(() => () => stop.current.abort(), []);

  async function start(header: Record<string, string>): Promise<void> {
    let now: ImportState = { running: true, sentBytes: 0, refused: [], warnings: [] };
    const show = (next: ImportState) => {
      now = next;
      setState(next);
    };
    show(now);
    try {
      const { signal } = stop.current;
      const sent = (sentBytes: number) => show({ ...now, sentBytes });
      const replied = (reply: ImportResponse) => show(withReply(now, reply));
      await upload(file, { ...header, summarizeWarnings: "true" }, { sent, replied }, signal);
      if (!now.summary) throw new Error("the server ended the import with no summary");

      // This returns once every search service has the records.
      await call("ListIndexes", { collection: header.collection, minRevision: now.summary.revision }, signal);
      show({ ...now, running: false });
    } catch (error) {
      show({ ...now, running: false, error: toError(error) });
    }
    onEnd();
  }

  return { state, start, reset: () => setState(undefined) };
}
