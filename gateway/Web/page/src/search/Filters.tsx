import type { Collection, PropertyInfo } from "../api/messages";
import { DUPLICATES } from "./families";
import type { Draft } from "./fields";

const KEYWORDS = /^(and|or|not|has|in|contains)$/i;

/** A filter's text up to where its last condition starts. */
const BEFORE_CONDITION = /^.*(?:\b(?:and|or|not|has)\s+|(?<!\bin\s*)\(\s*)/i;

const quoted = (name: string): string =>
  /^[A-Za-z_][\w.]*$/.test(name) && !KEYWORDS.test(name) ? name : `"${name.replaceAll('"', '""')}"`;

/** The conditions on properties, and the structures that a hit must not have. */
export function Filters({ draft, collection, properties }: { draft: Draft; collection: Collection; properties: PropertyInfo[] }) {
  const { search, change } = draft;
  const isGraphs = collection.kind === "COLLECTION_KIND_GRAPHS";
  const takesUnwanted = collection.kind !== "COLLECTION_KIND_PATTERNS" || search.without !== "";

  // A browser's suggestion replaces the field's whole text, so each one repeats what comes before the name.
  const before = search.where.match(BEFORE_CONDITION)?.[0] ?? "";
  return (
    <>
      {takesUnwanted && search.kind !== DUPLICATES && (
        <label class="field">
          But not containing
          <textarea
            name="without"
            rows={Math.min(4, search.without.split("\n").length)}
            value={search.without}
            placeholder={isGraphs ? "A graph's text" : "such as: [F,Cl,Br,I] C(=O)[OH]"}
            spellcheck={false}
            autocapitalize="off"
            onInput={(event) => change({ without: event.currentTarget.value })}
          />
        </label>
      )}
      <label class="field">
        Only records where
        <input
          name="where"
          list="property-names"
          value={search.where}
          placeholder={isGraphs ? "such as: graph.vertices < 30" : "such as: mol.weight < 300 and class = A"}
          spellcheck={false}
          autocomplete="off"
          autocapitalize="off"
          onInput={(event) => change({ where: event.currentTarget.value })}
        />
      </label>
      <datalist id="property-names">
        {properties.map(({ name, description }) => (
          <option key={name} value={`${before}${quoted(name)}`} label={description ? `${name}: ${description}` : undefined} />
        ))}
      </datalist>
    </>
  );
}
