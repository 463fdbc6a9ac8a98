import { useState } from "preact/hooks";
import type { StoredRecord } from "../api/messages";
import { SMILES } from "./columns";

/** Copies the record's own SMILES, or the canonical one of a molfile. */
export function CopySmiles({ record }: { record: StoredRecord }) {
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  const smiles = record.format === "FORMAT_SMILES" ? record.text : record.properties[SMILES]?.text;
  if (!smiles) return null;
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(smiles);
      setOutcome("copied");
    } catch {
      setOutcome("refused");
    }
  };

  // Browsers keep the clipboard from a page that comes from another machine without TLS. The user can still copy from a field.
  if (outcome === "refused")
    return <input aria-label="SMILES to copy" readOnly value={smiles} ref={(field) => field?.select()} />;
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {outcome === "copied" ? "Copied" : "Copy SMILES"}
    </button>
  );
}
