import type { Parts } from "../shell/words";
import { CostFile } from "./CostFile";
import { DUPLICATES, isTanimoto, takesEditCosts } from "./families";
import { Choice, type Draft, Entry, Switch } from "./fields";

interface Props {
  draft: Draft;
  parts: Parts;
}

/** The options that belong to the chosen kind of search. */
export function FamilyOptions(props: Props) {
  const { kind } = props.draft.search;
  if (kind === "similar") return <SimilarOptions {...props} />;
  if (kind === "superimposed") return <SuperimposedOptions {...props} />;
  return (
    <>
      {kind !== "supergraph" && kind !== DUPLICATES && <SubgraphOptions {...props} />}
      <IdentitySwitches {...props} />
    </>
  );
}

/** They mean nothing for plain graphs, which show them only if a link has set one, for the user to clear. */
function IdentitySwitches({ draft, parts }: Props) {
  const { kind, stereo, parent, tautomers } = draft.search;
  if (parts.edges !== "bonds" && !(stereo || parent || tautomers)) return null;
  return (
    <div class="switches">
      <Switch
        draft={draft}
        field="stereo"
        on="matched"
        label="Match stereo"
        hint="Specified centres and double bonds must agree"
      />
      {kind !== "supergraph" && (
        <>
          <Switch
            draft={draft}
            field="parent"
            label="Ignore salts"
            hint="Compare whole parents: no counter-ions, solvent or protonation"
          />
          <Switch draft={draft} field="tautomers" label="Tautomers" hint="Any tautomer matches" />
        </>
      )}
    </div>
  );
}

function SubgraphOptions({ draft, parts }: Props) {
  const choices: [string, string][] = [
    ["plain", "contains the query"],
    ["induced", `contains it, with no extra ${parts.edges} inside`],
    ["exact", "is exactly the query"],
  ];

  // Only an exact search compares parents.
  const change: Draft["change"] = (fields) => draft.change({ ...fields, parent: "" });
  return <Choice draft={{ ...draft, change }} field="matching" label="A hit" choices={choices} />;
}

function SimilarOptions({ draft, parts: { vertices, edges } }: Props) {
  const choices: [string, string][] = [
    ["tanimoto", "fingerprint bits not shared (Tanimoto)"],
    ["edit", `edits of ${vertices} and ${edges}`],
    ["overlap", `unmatched query ${vertices} and ${edges}`],
    ["mccs", `query ${edges} outside the common core`],
    ["mismatch", `${vertices} and pairs that differ`],
  ];
  return (
    <>
      <Choice draft={draft} field="measure" label="Distance counts" choices={choices} />
      {isTanimoto(draft.search) && <SimilaritySlider draft={draft} />}
      <Bounds draft={draft} />
      {isTanimoto(draft.search) && <TverskyWeights draft={draft} />}
      {takesEditCosts(draft.search) && <CostFile draft={draft} field="editCosts" />}
    </>
  );
}

/** At 0 it sets no bound, and the search gives the nearest few. */
function SimilaritySlider({ draft }: { draft: Draft }) {
  const slide = ({ value }: HTMLInputElement) => draft.change({ minSimilarity: Number(value) > 0 ? value : "" });
  return (
    <div class="row slider">
      <span>any</span>
      <input
        type="range"
        aria-label="Similarity threshold"
        min={0}
        max={1}
        step={0.01}
        value={draft.search.minSimilarity || 0}
        onInput={(event) => slide(event.currentTarget)}
      />
      <span>identical</span>
    </div>
  );
}

function TverskyWeights({ draft }: { draft: Draft }) {
  return (
    <div class="row">
      <Entry draft={draft} field="alpha" label="Tversky α" placeholder="1" least={0} />
      <Entry draft={draft} field="beta" label="Tversky β" placeholder="1" least={0} />
    </div>
  );
}

function SuperimposedOptions({ draft, parts: { vertices, edges } }: Props) {
  const weights = edges === "bonds" ? "bond lengths" : "weights";
  const costs: [string, string][] = [
    ["mutation", "labels that differ"],
    ["linear", `differences in ${weights}`],
    ["linear-labelled", `the same, with equal labels`],
  ];
  const ignored: [string, string][] = [
    ["", `${vertices} and ${edges}`],
    ["edges", `${vertices} only`],
    ["vertices", `${edges} only`],
  ];
  return (
    <>
      <Choice draft={draft} field="cost" label="Distance counts" choices={costs} />
      {draft.search.cost === "mutation" && (
        <>
          <Choice draft={draft} field="ignore" label="Compare the labels of" choices={ignored} />
          <CostFile draft={draft} field="labelCosts" />
        </>
      )}
      <Bounds draft={draft} />
    </>
  );
}

/** Tanimoto is bounded by its least similarity, and every other measure by a distance. */
function Bounds({ draft }: { draft: Draft }) {
  const { search } = draft;
  const bound = isTanimoto(search) ? search.minSimilarity : search.within;
  return (
    <div class="row">
      {isTanimoto(search) ? (
        <Entry draft={draft} field="minSimilarity" label="Least similarity" placeholder="0 to 1" least={0} />
      ) : (
        <Entry draft={draft} field="within" label="Greatest distance" placeholder="any" least={0} />
      )}
      <Entry draft={draft} field="top" label="Only the nearest" placeholder={bound ? "all" : "10"} least={1} />
    </div>
  );
}
