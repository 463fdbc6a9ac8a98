import type { Search } from "./search";

export interface Family {
  /** Its name on the command line and in links. */
  kind: string;
  /** What its calls' names end in. */
  service: string;
  title: string;
  chemicalTitle: string;
  question: string;
  engines(search: Search): string[];
  parameters(search: Search): object;
  example: { name: string; search: Partial<Search> };
}

/** The kind that lists equal records. It takes no query, so it is no family. */
export const DUPLICATES = "duplicates";

export const takesEditCosts = ({ measure }: Search): boolean => measure === "edit" || measure === "overlap";

export const isTanimoto = ({ kind, measure }: Search): boolean => kind === "similar" && measure === "tanimoto";

export const numberOrNone = (text: string): number | undefined => (text.trim() === "" ? undefined : Number(text));

const bounds = ({ within, top }: Search) => ({ within: numberOrNone(within), top: numberOrNone(top) });

const costsOrNone = (json: string): object | undefined => (json ? JSON.parse(json) : undefined);

const stereoOption = ({ stereo }: Search) => (stereo === "matched" ? { stereo: true } : {});

/** What counts as the same molecule. */
export const identityOf = (search: Search) => ({
  ...stereoOption(search),
  parent: search.parent !== "",
  tautomers: search.tautomers !== "",
});

const subgraph: Family = {
  kind: "subgraph",
  service: "Subgraph",
  title: "Subgraph",
  chemicalTitle: "Substructure",
  question: "Records that contain the query",
  engines: ({ matching, parent, tautomers }) => (matching === "exact" && (parent || tautomers) ? [] : ["ctree", "gdindex"]),
  parameters: (search) => ({ matching: `MATCHING_${search.matching.toUpperCase()}`, ...identityOf(search) }),
  example: { name: "β-lactams", search: { query: "O=C1CCN1" } },
};

const MEASURE_ENGINES = new Map([
  ["tanimoto", ["fingerprint"]],
  ["mccs", ["grafd"]],
  ["mismatch", ["gdindex"]],
]);

const tanimotoBounds = ({ minSimilarity, top, alpha, beta }: Search) => ({
  minSimilarity: numberOrNone(minSimilarity),
  top: numberOrNone(top),
  tversky: alpha || beta ? { alpha: numberOrNone(alpha) ?? 1, beta: numberOrNone(beta) ?? 1 } : undefined,
});

const similar: Family = {
  kind: "similar",
  service: "Similarity",
  title: "Similar",
  chemicalTitle: "Similar",
  question: "Records most like the query",
  engines: (search) => MEASURE_ENGINES.get(search.measure) ?? (search.editCosts ? [] : ["ctree", "nbm"]),
  parameters: (search) => ({
    ...(isTanimoto(search) ? tanimotoBounds(search) : bounds(search)),
    measure: `SIMILARITY_MEASURE_${search.measure.toUpperCase()}`,
    costs: takesEditCosts(search) ? costsOrNone(search.editCosts) : undefined,
  }),
  example: { name: "the nearest to caffeine", search: { query: "Cn1cnc2c1c(=O)n(C)c(=O)n2C", top: "6" } },
};

const superimposed: Family = {
  kind: "superimposed",
  service: "Superimposed",
  title: "Same skeleton",
  chemicalTitle: "Same skeleton",
  question: "Its shape, with other labels",
  engines: () => ["pis", "topoprune"],
  parameters: (search) => ({
    ...bounds(search),
    ...(search.cost === "mutation"
      ? {
          mutation: costsOrNone(search.labelCosts),
          ignoreVertexLabels: search.ignore === "vertices",
          ignoreEdgeLabels: search.ignore === "edges",
        }
      : { linear: { matchLabels: search.cost === "linear-labelled" } }),
  }),
  example: { name: "indole, give or take an atom", search: { query: "c1ccc2[nH]ccc2c1", within: "1" } },
};

const supergraph: Family = {
  kind: "supergraph",
  service: "Supergraph",
  title: "Supergraph",
  chemicalTitle: "Superstructure",
  question: "Records that the query contains",
  engines: () => ["gptree"],
  parameters: stereoOption,
  example: { name: "the drugs inside benorilate", search: { query: "CC(=O)Nc1ccc(OC(=O)c2ccccc2OC(C)=O)cc1" } },
};

export const families = [subgraph, similar, superimposed, supergraph];

export const familyOf = (search: Search): Family => families.find(({ kind }) => kind === search.kind) ?? subgraph;

export const enginesOf = (search: Search): string[] => ["auto", "scan", ...familyOf(search).engines(search)];
