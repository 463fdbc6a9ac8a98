// The parts of the contract's messages that the page reads, in protobuf's JSON form, where a 64-bit integer is a string.
export type Int64 = string;

export interface Collection {
  name: string;
  kind: `COLLECTION_KIND_${"UNSPECIFIED" | "GRAPHS" | "MOLECULES" | "PATTERNS"}`;
  revision: Int64;
  recordCount: Int64;
}

export interface Vertex {
  label: string;
  weight?: number;
  number?: Int64;
  atom?: { charge: number; isotope: number; aromatic: boolean };
}

export interface Edge {
  source: number;
  target: number;
  label: string;
  weight?: number;
}

export interface Graph {
  vertices: Vertex[];
  edges: Edge[];
}

export interface Value {
  text?: string;
  number?: number;
  flag?: boolean;
}

export interface PropertyInfo {
  name: string;
  /** Only a computed property has one. */
  description: string;
}

/** A stored record or a query: what is needed to draw it. */
export interface Structure {
  graph: Graph;
  text: string;
  format: string;
}

export interface StoredRecord extends Structure {
  id: string;
  properties: Record<string, Value>;
}

export interface Difference {
  kind: `DIFFERENCE_KIND_${"INSERTED" | "DELETED" | "CHANGED"}`;
  queryVertices: Int64[];
  recordVertices: Int64[];
  queryLabel: string;
  recordLabel: string;
  cost: number;
}

export interface Hit {
  id: string;
  distance?: number;
  lowerBound?: number;
  similarity?: number;
  mapping: { query: Int64; record: Int64 }[];
  differences: Difference[];
  /** Only a Tanimoto search has it, in place of a mapping and differences. */
  coverage?: { queryVertices: Int64[]; recordVertices: Int64[] };
  record: StoredRecord;
}

export interface Summary {
  count: Int64;
  nextPageToken: string;
  complete: boolean;
  incompleteReason?: { reason: string; message: string };
  approximate: boolean;
  engine: string;
  counters?: { candidates: Int64; microseconds: number };
  notes: string[];
}

export interface SearchResponse {
  result: { hits: Hit[]; summary: Summary };
}

export interface Status {
  code: number;
  message: string;
}

/** What mappings call the vertex at this index. */
export const numberOf = (graph: Graph, index: number): Int64 => graph.vertices[index]?.number ?? String(index);

export const isChemical = (structure: Structure): boolean => structure.format !== "FORMAT_UNSPECIFIED";
