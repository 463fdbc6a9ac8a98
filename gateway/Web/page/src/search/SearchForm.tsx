import type { Collection, PropertyInfo } from "../api/messages";
import { partsOf } from "../shell/words";
import { FamilyOptions } from "./FamilyOptions";
import { Filters } from "./Filters";
import { DUPLICATES, enginesOf, families, familyOf } from "./families";
import { Choice, type Draft, Entry } from "./fields";
import { QueryBox } from "./QueryBox";
import { exampleName } from "./queries";

interface Props {
  draft: Draft;
  collection: Collection;
  properties: PropertyInfo[];
  onSubmit(): void;
  onExample(): void;
}

const ENGINE_WORDS = new Map([
  ["auto", "auto (fastest)"],
  ["scan", "scan (no index)"],
  ["nbm", "nbm (approximate)"],
]);

export function SearchForm({ draft, collection, properties, onSubmit, onExample }: Props) {
  const hasQuery = draft.search.kind !== DUPLICATES;
  const engines = enginesOf(draft.search).map((engine): [string, string] => [engine, ENGINE_WORDS.get(engine) ?? engine]);
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form class="search stack" aria-label="Search" onSubmit={submit}>
      <FamilyPicker draft={draft} collection={collection} />
      {hasQuery && (
        <>
          <p class="hint">
            Example:{" "}
            <button type="button" class="link" onClick={onExample}>
              {exampleName(familyOf(draft.search), collection)}
            </button>
          </p>
          <QueryBox draft={draft} collection={collection} />
        </>
      )}
      <FamilyOptions draft={draft} parts={partsOf(collection)} />
      <Filters draft={draft} collection={collection} properties={properties} />
      {hasQuery && (
        <details>
          <summary>Engine and time limit</summary>
          <div class="row">
            <Choice draft={draft} field="engine" label="Engine" choices={engines} />
            <Entry draft={draft} field="timeout" label="Seconds" placeholder="default" least={0} />
          </div>
        </details>
      )}
      <button type="submit" class="primary">
        Search
      </button>
    </form>
  );
}

function FamilyPicker({ draft, collection }: Pick<Props, "draft" | "collection">) {
  const isPatterns = collection.kind === "COLLECTION_KIND_PATTERNS";
  const kinds = [
    ...families,
    { kind: DUPLICATES, title: "Duplicates", chemicalTitle: "Duplicates", question: "Records that equal each other" },
  ];
  return (
    <fieldset class="families" aria-label="Kind of search">
      {kinds.map((family) => (
        <label key={family.kind}>
          <input
            type="radio"
            name="kind"
            value={family.kind}
            checked={family.kind === draft.search.kind}
            disabled={isPatterns && family.kind !== "supergraph"}
            onChange={() => draft.change({ kind: family.kind })}
          />
          <strong>{collection.kind === "COLLECTION_KIND_GRAPHS" ? family.title : family.chemicalTitle}</strong>
          <small>{family.question}</small>
        </label>
      ))}
    </fieldset>
  );
}
