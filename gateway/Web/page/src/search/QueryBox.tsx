import { useState } from "preact/hooks";
import type { Collection } from "../api/messages";
import { Picture } from "../drawing/Picture";
import { pause, useLoad } from "../shell/useLoad";
import { sentence } from "../shell/words";
import type { Draft } from "./fields";
import { readQuery } from "./queries";
import { Sketcher } from "./Sketcher";

const TYPING_PAUSE_MS = 200;

/** The query's text, and its picture as the server reads it. */
export function QueryBox({ draft: { search, change }, collection }: { draft: Draft; collection: Collection }) {
  const [isSketching, setSketching] = useState(false);
  const isGraphs = collection.kind === "COLLECTION_KIND_GRAPHS";
  const preview = useLoad(
    async (signal) => {
      if (!search.query.trim()) return undefined;
      await pause(TYPING_PAUSE_MS, signal);
      return readQuery(search, signal);
    },
    [search.query, search.as],
  );
  const lines = search.query.split("\n").length;
  const formats = isGraphs ? "gSpan text, GraphML or JSON" : "SMILES, SMARTS or a molfile";

  // Enter searches where a query is one line. A graph's text needs it for its next line.
  const onKeyDown = (event: KeyboardEvent) => {
    const isOneLine = search.as === "record" || (!isGraphs && lines === 1);
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || !(isOneLine || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    (event.target as HTMLTextAreaElement).form?.requestSubmit();
  };

  return (
    <div class="query">
      <div class="row">
        <label for="query">Query</label>
        <select aria-label="Read the query as" value={search.as} onChange={(event) => change({ as: event.currentTarget.value })}>
          <option value="">{isGraphs ? "Text" : "Any format"}</option>
          {!isGraphs && <option value="smarts">SMARTS</option>}
          <option value="record">Stored record</option>
        </select>
        {!isGraphs && (
          <button type="button" aria-pressed={isSketching} onClick={() => setSketching(!isSketching)}>
            Draw
          </button>
        )}
      </div>
      <textarea
        id="query"
        rows={Math.min(6, Math.max(2, lines))}
        value={search.query}
        placeholder={search.as === "record" ? "The record's id" : search.as === "smarts" ? "A SMARTS pattern" : formats}
        spellcheck={false}
        autocapitalize="off"
        onInput={(event) => change({ query: event.currentTarget.value })}
        onKeyDown={onKeyDown}
      />
      {isSketching && <Sketcher text={search.query} structure={preview.value} onDraw={change} />}
      <div class="preview" aria-live="polite" hidden={isSketching && !preview.error}>
        {preview.value && <Picture structure={preview.value} name="The query" />}
        {preview.error && <p class="picture blank unreadable">{sentence(preview.error.message)}</p>}
        {!preview.value && !preview.error && <p class="picture blank">The query is drawn here as you type.</p>}
      </div>
    </div>
  );
}
