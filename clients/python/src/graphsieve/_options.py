"""The keyword arguments of searches and loads. Each is the command line's flag of the same name."""

import difflib
from typing import Any, Literal, Mapping, Sequence, TypedDict

from ._costs import CostsLike
from ._structures import QueryLike

Measure = Literal["edit", "overlap", "mccs", "mismatch", "tanimoto"]
Kind = Literal["graphs", "molecules", "patterns"]


class ReadOptions(TypedDict, total=False):
    """How to read a file, a DataFrame or a NetworkX graph. What is left out is found from names and content."""

    format: str
    structure_column: str
    id_column: str
    encoding: str
    vertex_label: str
    edge_label: str


class SearchOptions(TypedDict, total=False):
    """What every search takes."""

    where: str
    without: QueryLike | Sequence[QueryLike]
    sort: str
    columns: str | Sequence[str]
    properties: bool
    structures: bool
    mappings: bool
    limit: int | None
    page_token: str | None
    count_only: bool
    query_format: str
    engine: str
    timeout: float
    allow_partial: bool
    threads: int
    min_revision: int


class SubgraphOptions(SearchOptions, total=False):
    induced: bool
    exact: bool
    stereo: bool
    parent: bool
    tautomers: bool


class SupergraphOptions(SearchOptions, total=False):
    stereo: bool


class SimilarOptions(SearchOptions, total=False):
    measure: Measure
    top: int
    within: float
    min_similarity: float
    tversky: tuple[float, float]
    within_ratio: float
    beyond: float
    no_shared_labels: bool
    costs: CostsLike


class SuperimposedOptions(SearchOptions, total=False):
    top: int
    within: float
    costs: CostsLike
    ignore_vertex_labels: bool
    ignore_edge_labels: bool
    linear: bool
    match_labels: bool
    epsilon: float
    cutoff: float
    greedy: int


def check_names(given: Mapping[str, Any], known: type) -> None:
    """A misspelt option must not be passed over: the search would answer another question."""
    for name in given.keys() - known.__annotations__.keys():
        close = difflib.get_close_matches(name, known.__annotations__, n=1)
        hint = f"did you mean {close[0]!r}?" if close else f"the options are {', '.join(known.__annotations__)}"
        raise TypeError(f"there is no option {name!r}: {hint}")
