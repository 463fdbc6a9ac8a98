import { useState } from "preact/hooks";
import type { Collection } from "../api/messages";
import { Dialog } from "../shell/Dialog";
import { contents } from "../shell/words";
import { ImportReport } from "./ImportReport";
import { useImport } from "./useImport";

interface Props {
  file: File;
  collections: Collection[];
  /** The server's collections may have changed. */
  onChanged(): void;
  onOpen(collection: string): void;
  onClose(): void;
}

const nameFor = (file: File): string =>
  file.name
    .replace(/(\.[^.]+)?(\.(gz|bz2|xz|zst|zip))?$/i, "")
    .replace(/[^\w.-]+/g, "-")
    .replace(/^[.-]+|-+$/g, "")
    .slice(0, 128) || "records";

export function ImportDialog({ file, collections, onChanged, onOpen, onClose }: Props) {
  const [header, setHeader] = useState({
    collection: nameFor(file),
    strict: "false",
    repeatedIds: "keep",
    structureColumn: "",
    idColumn: "",
    vertexLabel: "",
    edgeLabel: "",
  });
  const { state, start, reset } = useImport(file, onChanged);
  const existing = collections.find(({ name }) => name === header.collection);
  const text = (name: keyof typeof header) => ({
    value: header[name],
    onInput: (event: { currentTarget: HTMLInputElement }) => setHeader({ ...header, [name]: event.currentTarget.value }),
  });
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    void start(header);
  };
  const finish = () => {
    if (state?.summary) onOpen(header.collection);
    onClose();
  };

  return (
    <Dialog title={`Import ${file.name}`} onClose={finish}>
      {state ? (
        <ImportReport file={file} state={state} onRetry={reset} onFinish={finish} />
      ) : (
        <form class="stack" onSubmit={submit}>
          <label class="field">
            Into the collection
            <input
              {...text("collection")}
              list="collections"
              pattern="\w[\w.\-]{0,127}"
              title="Letters, digits, . - and _"
              required
              autofocus
            />
          </label>
          <datalist id="collections">
            {collections.map(({ name }) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          <p class="hint">{existing ? `It holds ${contents(existing)}.` : "This makes a new collection."}</p>
          <label class="field">
            If an id is repeated
            <select
              value={header.repeatedIds}
              onChange={(event) => setHeader({ ...header, repeatedIds: event.currentTarget.value })}
            >
              <option value="keep">Keep both, the later as ID~2</option>
              <option value="replace">Replace the earlier record</option>
              <option value="refuse">Refuse the later record</option>
            </select>
          </label>
          <label class="check">
            <input
              type="checkbox"
              checked={header.strict === "true"}
              onChange={(event) => setHeader({ ...header, strict: String(event.currentTarget.checked) })}
            />
            Import nothing if any record is refused
          </label>
          <details>
            <summary>Columns of a table</summary>
            <div class="row">
              <label class="field">
                Structures <input {...text("structureColumn")} placeholder="found by itself" />
              </label>
              <label class="field">
                Ids <input {...text("idColumn")} placeholder="found by itself" />
              </label>
            </div>
          </details>
          <details>
            <summary>Label attributes of a graph file</summary>
            <div class="row">
              <label class="field">
                Vertices <input {...text("vertexLabel")} placeholder="found by itself" />
              </label>
              <label class="field">
                Edges <input {...text("edgeLabel")} placeholder="found by itself" />
              </label>
            </div>
          </details>
          <footer>
            <button type="submit" class="primary">
              Import
            </button>
          </footer>
        </form>
      )}
    </Dialog>
  );
}
