"""Searches molecules and other labelled graphs by structure, on a GraphSieve server.

    drugs = graphsieve.connect("http://127.0.0.1:5300").load("drugs", "drugs.csv")
    pyridines = drugs.subgraph("c1ccncc1").to_pandas()

The names in `__all__` are the public API. `help(graphsieve.Searchable)` lists the searches and their options.
"""

from ._batch import Batch
from ._client import Client, connect
from ._collection import Collection, CollectionInfo, IndexInfo, PropertyInfo
from ._costs import Costs
from ._duplicates import Duplicate, Duplicates
from ._errors import (
    AccessError, GraphSieveError, GraphSieveWarning, IncompleteError, InvalidInputError, NotFoundError, UnavailableError,
)
from ._hits import Drawing, Hits, Stats
from ._loading import LoadReport, Notice, Progress
from ._local import LocalClient, local
from ._options import ReadOptions, SearchOptions, SimilarOptions, SubgraphOptions, SupergraphOptions, SuperimposedOptions
from ._records import Comparison, Coverage, Difference, Hit, Record
from ._screening import Screened, Screening
from ._searchable import Searchable
from ._structures import RecordId

__version__ = "0.2.0"

__all__ = [
    "AccessError", "Batch", "Client", "Collection", "CollectionInfo", "Comparison", "Costs", "Coverage", "Difference", "Drawing",
    "Duplicate", "Duplicates", "GraphSieveError", "GraphSieveWarning", "Hit", "Hits", "IncompleteError", "IndexInfo",
    "InvalidInputError", "LoadReport", "LocalClient", "NotFoundError", "Notice", "Progress", "PropertyInfo", "ReadOptions",
    "Record", "RecordId", "Screened", "Screening", "SearchOptions", "Searchable", "SimilarOptions", "Stats", "SubgraphOptions",
    "SupergraphOptions", "SuperimposedOptions", "UnavailableError", "connect", "local",
]
