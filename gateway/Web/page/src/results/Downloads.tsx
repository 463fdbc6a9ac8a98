import { useState } from "preact/hooks";
import { download } from "../api/client";
import type { Collection } from "../api/messages";
import { familyOf, requestOf } from "../search/families";
import type { Search } from "../search/search";
import { toError } from "../shell/useLoad";
import { sentence } from "../shell/words";

/** Saves every hit of the search, not only the page's. */
export function Downloads({ collection, search }: { collection: Collection; search: Search }) {
  const [state, setState] = useState<{ busy?: string; error?: Error }>({});
  const formats = ["csv", collection.kind === "COLLECTION_KIND_MOLECULES" ? "sdf" : "jsonl", "xlsx", "parquet"];
  const save = (format: string) => {
    setState({ busy: format });
    download(
      `v1/Download${familyOf(search).service}?format=${format}`,
      requestOf(search, {}),
      `${collection.name}-hits.${format}`,
    ).then(
      () => setState({}),
      (error) => setState({ error: toError(error) }),
    );
  };
  return (
    <>
      {formats.map((format) => (
        <button key={format} type="button" disabled={state.busy !== undefined} onClick={() => save(format)}>
          {state.busy === format ? "Preparing…" : `Download ${format.toUpperCase()}`}
        </button>
      ))}
      {state.error && (
        <p class="notice error" role="alert">
          The download failed. {sentence(state.error.message)}
        </p>
      )}
    </>
  );
}
