import { useEffect, useState } from "preact/hooks";
import { listCollections } from "../api/client";
import type { Collection } from "../api/messages";
import { FileButton, useDroppedFile } from "../importing/files";
import { ImportDialog } from "../importing/ImportDialog";
import { blankSearch } from "../search/search";
import { Workbench } from "../search/Workbench";
import { useAddress } from "./address";
import { Failure } from "./Failure";
import { ThemeSwitch } from "./ThemeSwitch";
import { useLoad } from "./useLoad";
import { contents } from "./words";

export function App() {
  const address = useAddress();
  const { search } = address;
  const [reloads, setReloads] = useState(0);
  const [file, setFile] = useState<File>();
  const isDragging = useDroppedFile((dropped) => setFile((current) => current ?? dropped));
  const { value: collections, error, loading } = useLoad(listCollections, [reloads]);
  const collection = search.collection ? collections?.find(({ name }) => name === search.collection) : collections?.[0];
  const reload = () => setReloads((count) => count + 1);
  const open = (name: string) => address.ask({ ...blankSearch, collection: name });
  useEffect(() => {
    document.title = collection ? `${collection.name} · GraphSieve` : "GraphSieve";
  }, [collection]);

  return (
    <>
      <header class="top">
        <h1>
          <img src="page/icon.svg" alt="" width="28" height="28" />
          GraphSieve
        </h1>
        {collections && collections.length > 0 && (
          <CollectionPicker collections={collections} chosen={collection} onPick={open} />
        )}
        <FileButton onFile={setFile}>Import a file</FileButton>
        <a href="page/api.html">API</a>
        <ThemeSwitch />
      </header>
      {collection ? (
        <Workbench key={collection.name} collection={collection} address={address} />
      ) : (
        <main class="lone">
          {loading && <p class="loading">Loading the collections…</p>}
          {error && <Failure title="The collections could not be listed" error={error} onRetry={reload} />}
          {!loading && collections && <Welcome missing={search.collection} onFile={setFile} />}
        </main>
      )}
      {file && (
        <ImportDialog
          file={file}
          collections={collections ?? []}
          onChanged={reload}
          onOpen={open}
          onClose={() => setFile(undefined)}
        />
      )}
      {isDragging && !file && <div class="drop">Drop the file to import it</div>}
    </>
  );
}

function CollectionPicker(props: { collections: Collection[]; chosen?: Collection; onPick(name: string): void }) {
  return (
    <label class="collection">
      <span>Collection</span>
      <select value={props.chosen?.name ?? ""} onChange={(event) => props.onPick(event.currentTarget.value)}>
        {!props.chosen && <option value="">Choose one</option>}
        {props.collections.map((collection) => (
          <option key={collection.name} value={collection.name}>
            {collection.name} ({contents(collection)})
          </option>
        ))}
      </select>
    </label>
  );
}

function Welcome({ missing, onFile }: { missing: string; onFile(file: File): void }) {
  return (
    <div class="welcome">
      <h2>{missing ? `There is no collection named “${missing}”` : "Drop a file here to search it by structure"}</h2>
      <p>
        Molecules as SDF, SMILES or a CSV table; patterns as SMARTS; graphs as gSpan text, GraphML or NetworkX JSON. The file may
        be gzipped.
      </p>
      <FileButton primary onFile={onFile}>
        Choose a file
      </FileButton>
      <p class="hint">
        No file at hand? <code>graphsieve serve --sample</code> loads some well-known molecules.
      </p>
    </div>
  );
}
