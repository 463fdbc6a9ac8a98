/** Everything that the form holds, as its fields' text. Links carry these names. */
export const blankSearch = {
  collection: "",
  kind: "subgraph",
  query: "",
  /** How to read the query: "" to recognise it, "smarts", or "record" for a stored record's id. */
  as: "",
  matching: "plain",
  /** "matched", or "" to ignore stereo. */
  stereo: "",
  /** "on" to compare molecules without their salts and solvent. */
  parent: "",
  /** "on" to let any tautomer match. */
  tautomers: "",
  /** Blank until one is picked, or the collection decides. */
  measure: "",
  minSimilarity: "",
  /** Tversky's weights of the bits that only the query has, and only the record. */
  alpha: "",
  beta: "",
  cost: "mutation",
  /** Which labels a superposition leaves out of account: "", "vertices" or "edges". */
  ignore: "",
  /** The costs from a file, in JSON: a `MutationDistance` for a superposition, and `EditCosts` for similarity. */
  labelCosts: "",
  editCosts: "",
  within: "",
  top: "",
  /** The structures that a hit must not contain. */
  without: "",
  where: "",
  engine: "auto",
  timeout: "",
};

export type Search = typeof blankSearch;
