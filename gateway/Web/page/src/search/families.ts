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

export const isTanimoto = ({ kind, measure }: Search): boolean => kind === "similar" && measure === "tanimoto";

const numberOrNone = (text: string): number | undefined => (text.trim() === "" ? undefined : Number(text));

const bounds = ({ within, top }: Search) => ({ within: numberOrNone(within), top: numberOrNone(top) });

const matchingOption = ({ matching }: Search) =>
  matching === "parent" ? { matching: "MATCHING_EXACT", parent: true } : { matching: `MATCHING_${matching.toUpperCase()}` };

const stereoOption = ({ stereo }: Search) => (stereo === "matched" ? { stereo: true } : {});

const subgraph: Family = {
  kind: "subgraph",
  service: "Subgraph",
  title: "Subgraph",
  chemicalTitle: "Substructure",
  question: "Records that contain the query",
  engines: ({ matching }) => (matching === "parent" ? [] : ["ctree", "gdindex"]),
  parameters: (search) => ({ ...matchingOption(search), ...stereoOption(search) }),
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
  engines: ({ measure }) => MEASURE_ENGINES.get(measure) ?? ["ctree", "nbm"],
  parameters: (search) => ({
    ...(isTanimoto(search) ? tanimotoBounds(search) : bounds(search)),
    measure: `SIMILARITY_MEASURE_${search.measure.toUpperCase()}`,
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
      ? { ignoreVertexLabels: search.ignore === "vertices", ignoreEdgeLabels: search.ignore === "edges" }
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

/** The request of a search, with these options beside the form's own. */
export function requestOf(search: Search, options: object): object {
  return {
    query: queryOf(search),
    options: {
      collection: search.collection,
      engine: search.engine,
      filter: search.where.trim() ? { expression: search.where } : undefined,
      timeoutSeconds: numberOrNone(search.timeout),
      ...options,
    },
    parameters: familyOf(search).parameters(search),
  };
}

export const queryOf = ({ query, as }: Search): object =>
  as === "record" ? { recordId: query } : { text: query, format: as === "smarts" ? "FORMAT_SMARTS" : undefined };
