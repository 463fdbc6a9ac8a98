"""Times RDKit's FilterCatalog: rdkit_catalog.py PATTERNS MOLECULES MOST. Reading the files is not timed."""

import json
import sys
import time
from pathlib import Path

from rdkit import RDLogger
from rdkit.Chem import FilterCatalog
from rdkit_library import molecules


def main() -> None:
    RDLogger.DisableLog("rdApp.*")
    catalog = FilterCatalog.FilterCatalog()
    for number, pattern in enumerate(molecules(Path(sys.argv[1]))):
        matcher = FilterCatalog.SmartsMatcher(str(number), pattern, 1)
        catalog.AddEntry(FilterCatalog.FilterCatalogEntry(str(number), matcher))
    times, counts = [], []
    for query in list(molecules(Path(sys.argv[2])))[: int(sys.argv[3])]:
        start = time.perf_counter()
        counts.append(len(catalog.GetMatches(query)))
        times.append(1000 * (time.perf_counter() - start))
    print(json.dumps({"Milliseconds": sum(times) / len(times), "HitCounts": counts, "Times": times}))


if __name__ == "__main__":
    main()
