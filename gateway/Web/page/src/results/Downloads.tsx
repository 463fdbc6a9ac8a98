import { useState } from "preact/hooks";
import { download } from "../api/download";
import type { Collection } from "../api/messages";
import { requestOf, serviceOf } from "../search/request";
import { Menu } from "../shell/Menu";
import { Progress } from "../shell/Progress";
import { useLoad } from "../shell/useLoad";
import { sentence } from "../shell/words";
import type { Found } from "./finding";

const TABLES = { csv: "CSV", xlsx: "Excel", parquet: "Parquet" };
const MOLECULE_FORMATS = { ...TABLES, sdf: "SDF", smiles: "SMILES", jsonl: "JSON lines" };
const OTHER_FORMATS = { ...TABLES, jsonl: "JSON lines" };

/** Saves every hit of the search, not only the page's, with the shown properties first and then all other stored ones. */
export function Downloads({ collection, found, columns }: { collection: Collection; found: Found; columns: string[] }) {
  const { listing, summary, seconds } = found;
  const [order, setOrder] = useState<{ path: string; request: object; listing: object }>();
  const saving = useLoad(async (signal) => order && download(order.path, order.request, signal), [order]);
  const save = (format: string) => {
    const { search, sort } = listing;
    const options = { sort, columns, includeProperties: true, allowUnknownProperties: true, allowPartial: true };
    const request = requestOf(search, seconds ? { ...options, timeoutSeconds: seconds } : options);
    setOrder({ path: `v1/Download${serviceOf(search)}?format=${format}`, request, listing });
  };
  const formats = collection.kind === "COLLECTION_KIND_MOLECULES" ? MOLECULE_FORMATS : OTHER_FORMATS;
  const saved = !saving.loading && order?.listing === listing ? saving : undefined;
  return (
    <>
      <Menu label={summary.complete ? "Download" : "Download partial hits"}>
        {Object.entries(formats).map(([format, name]) => (
          <button key={format} type="button" class="quiet" onClick={() => save(format)}>
            {name}
          </button>
        ))}
      </Menu>
      {order && saving.loading && <Progress load={saving} doing="Preparing the file" />}
      {saved?.value?.warning && (
        <p class="notice warning" role="alert">
          <strong>{saved.value.name} was saved, but not with everything.</strong> {sentence(saved.value.warning)}
        </p>
      )}
      {saved?.error && (
        <p class="notice error" role="alert">
          The download failed. {sentence(saved.error.message)}
        </p>
      )}
    </>
  );
}
