import type { Parts } from "../shell/words";
import { isTanimoto } from "./families";
import { Choice, type Draft, Entry } from "./fields";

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
      {kind !== "supergraph" && <SubgraphOptions {...props} />}
      <StereoOption {...props} />
    </>
  );
}

/** Plain graphs have no stereo, so they show the field only if a link has set it, for the user to clear. */
function StereoOption({ draft, parts }: Props) {
  const choices: [string, string][] = [
    ["", "is ignored"],
    ["matched", "must match where it is specified"],
  ];
  const isOffered = parts.edges === "bonds" || draft.search.stereo !== "";
  return isOffered ? <Choice draft={draft} field="stereo" label="Stereo" choices={choices} /> : null;
}

function SubgraphOptions({ draft, parts }: Props) {
  const choices: [string, string][] = [
    ["plain", "contains the query"],
    ["induced", `contains it, with no extra ${parts.edges} inside`],
    ["exact", "is exactly the query"],
  ];
  if (parts.edges === "bonds" || draft.search.matching === "parent") choices.push(["parent", "is the query, salts aside"]);
  return <Choice draft={draft} field="matching" label="A hit" choices={choices} />;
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
      <Bounds draft={draft} />
      {isTanimoto(draft.search) && <TverskyWeights draft={draft} />}
    </>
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
        <Choice draft={draft} field="ignore" label="Compare the labels of" choices={ignored} />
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
