"""The searches and jobs that run on one collection or on several at once."""

from __future__ import annotations

from typing import TYPE_CHECKING, Sequence

from . import _parameters
from ._batch import Batch
from ._duplicates import Duplicates
from ._hits import Hits
from ._options import (
    ReadOptions, SearchOptions, SimilarOptions, SubgraphOptions, SupergraphOptions, SuperimposedOptions, check_names,
)
from ._screening import Screening
from ._search import Search
from ._sources import Source, items_of, one_query, queries_of
from ._structures import QueryLike
from ._wire import messages as m
from ._wire.channel import Channel

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Searchable:
    """One collection, or several as one.

    A query is text (SMILES, SMARTS, a molfile or a graph), an RDKit molecule, a NetworkX graph, a `Record`, a `RecordId` or
    the `Path` of a file. The queries of a batch are anything that `load` takes. Every search has these options:

        where="mol.weight < 500"   keep to the records whose properties pass
        without="[F,Cl]"           drop the records that contain this query, or any of a list
        sort="mol.logp:desc"       order by a property, or by "id"
        columns=["mol.weight"]     return these properties only; with properties=True, the stored ones too
        properties=False           return no stored properties; structures=False returns no structures
        mappings=True              return each hit's mapping and differences
        limit=20                   return at most so many hits; page_token goes on after them
        count_only=True            fetch only the number of hits
        timeout=60                 the seconds that each query may take
        allow_partial=True         accept an incomplete answer, which otherwise raises
        query_format="smarts", engine, threads, min_revision
    """

    def __init__(self, channel: Channel, names: Sequence[str]) -> None:
        self._channel = channel
        self._names = names

    def subgraph(self, query: QueryLike, **options: Unpack[SubgraphOptions]) -> Hits:
        """The records that contain the query: a substructure search.

        Its own options are the switches `induced`, `exact`, `stereo`, `parent` and `tautomers`.
        """
        return self._one(_parameters.subgraph(options), query, options)

    def supergraph(self, query: QueryLike, **options: Unpack[SupergraphOptions]) -> Hits:
        """The records that the query contains. Its own option is the switch `stereo`."""
        return self._one(_parameters.supergraph(options), query, options)

    def similar(self, query: QueryLike, **options: Unpack[SimilarOptions]) -> Hits:
        """The records nearest to the query; by default, the 10 nearest in edit distance.

        `measure` is "edit", "overlap", "mccs", "mismatch" or "tanimoto". The bounds are `top`, `within`, `within_ratio` and
        `min_similarity`, which like `tversky=(alpha, beta)` implies Tanimoto. `beyond` and `no_shared_labels` find far records.
        `costs`, a `Costs` or a file, prices the edits of "edit" and "overlap".
        """
        return self._one(_parameters.similar(self._channel, options), query, options)

    def superimposed(self, query: QueryLike, **options: Unpack[SuperimposedOptions]) -> Hits:
        """The records that hold the query's skeleton, with labels or weights within a distance.

        The bounds are `top` and `within`. `costs` is a `Costs` or a file, and the switches are `ignore_vertex_labels`,
        `ignore_edge_labels`, `linear` and `match_labels`. `epsilon`, `cutoff` and `greedy` tune the engine "pis".
        """
        return self._one(_parameters.superimposed(self._channel, options), query, options)

    def records(self, **options: Unpack[SearchOptions]) -> Hits:
        """The records that pass `where` and `without`; by default, all."""
        return Hits._of(Search.of(self._channel, self._names, _parameters.records(options), options), None)

    def subgraph_batch(self, queries: Source, **options: Unpack[SubgraphOptions]) -> Batch:
        """`subgraph` for many queries."""
        return self._many(_parameters.subgraph(options), queries, options)

    def supergraph_batch(self, queries: Source, **options: Unpack[SupergraphOptions]) -> Batch:
        """`supergraph` for many queries."""
        return self._many(_parameters.supergraph(options), queries, options)

    def similar_batch(self, queries: Source, **options: Unpack[SimilarOptions]) -> Batch:
        """`similar` for many queries."""
        return self._many(_parameters.similar(self._channel, options), queries, options)

    def superimposed_batch(self, queries: Source, **options: Unpack[SuperimposedOptions]) -> Batch:
        """`superimposed` for many queries."""
        return self._many(_parameters.superimposed(self._channel, options), queries, options)

    def screen(
        self, library: Source, *, stereo: bool = False, timeout: float = 0, threads: int = 0, **reading: Unpack[ReadOptions],
    ) -> Screening:
        """Takes these records for alerts, and splits the library into clean and flagged molecules. It is not stored."""
        check_names(reading, ReadOptions)
        options: SearchOptions = {"structures": False, "properties": False, "timeout": timeout, "threads": threads}
        search = Search.of(self._channel, self._names, _parameters.supergraph({"stereo": stereo}), options)
        for name in self._names:
            about = self._channel.call("GetCollection", m.GetCollectionRequest(collection=name), m.GetCollectionResponse)
            if not about.collection.record_count:
                raise ValueError(f"{name!r} holds no alerts, so every molecule would pass for clean")
        return Screening(search, items_of(self._channel, library, reading, as_queries=False))

    def duplicates(
        self, *, stereo: bool = False, parent: bool = False, tautomers: bool = False, where: str | None = None,
        shared: bool = False,
    ) -> Duplicates:
        """The groups of records with the same structure. `shared` keeps to groups that span collections."""
        return Duplicates(self._channel, m.ListDuplicatesRequest(
            collections=self._names, filter=m.Filter(expression=where) if where else None, stereo=stereo, parent=parent,
            tautomers=tautomers, shared_only=shared, include_smiles=True,
        ))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {', '.join(map(repr, self._names))} at {self._channel.address}>"

    def _one(self, family: _parameters.Family, query: QueryLike, options: SearchOptions) -> Hits:
        search = Search.of(self._channel, self._names, family, options)
        return Hits._of(search, one_query(self._channel, query, options.get("query_format")))

    def _many(self, family: _parameters.Family, queries: Source, options: SearchOptions) -> Batch:
        search = Search.of(self._channel, self._names, family, options)
        return Batch(search, queries_of(self._channel, queries, options.get("query_format")))
