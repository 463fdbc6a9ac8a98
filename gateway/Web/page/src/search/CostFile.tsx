import { useState } from "preact/hooks";
import { postJson } from "../api/client";
import { FileButton } from "../importing/files";
import { toError } from "../shell/useLoad";
import { sentence } from "../shell/words";
import type { Draft } from "./fields";

/** Has the server read a cost file, and keeps the costs in a field of the search, so that a link carries them. */
export function CostFile({ draft, field }: { draft: Draft; field: "labelCosts" | "editCosts" }) {
  const [failure, setFailure] = useState<string>();
  const take = (file: File) =>
    postJson<object>(`page/costs?of=${field === "editCosts" ? "edits" : "labels"}`, file).then(
      (costs) => {
        setFailure(undefined);
        draft.change({ [field]: JSON.stringify(costs) });
      },
      (error) => setFailure(sentence(`the costs in ${file.name} could not be read: ${toError(error).message}`)),
    );
  return (
    <>
      <div class="row costs">
        <span class="hint">{draft.search[field] ? "The costs come from a file" : "Each difference costs 1"}</span>
        {draft.search[field] ? (
          <button type="button" onClick={() => draft.change({ [field]: "" })}>
            Remove the costs
          </button>
        ) : (
          <FileButton onFile={take}>Use a cost file</FileButton>
        )}
      </div>
      {failure && (
        <p class="notice error" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}
