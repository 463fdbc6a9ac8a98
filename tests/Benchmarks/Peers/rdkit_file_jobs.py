"""Does a job on a gzipped SMILES list as a short RDKit script would, and prints a count.

rdkit_file_jobs.py search FILE QUERY                      counts the molecules that contain a SMILES query
rdkit_file_jobs.py screen FILE PATTERNS CLEAN FLAGGED     splits the file with FilterCatalog, and counts the flagged
"""

import gzip
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rdkit import Chem, RDLogger
from rdkit.Chem import FilterCatalog
from rdkit_library import molecules


def read(path: str) -> Iterator[tuple[str, Any]]:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for line in file:
            if (molecule := Chem.MolFromSmiles(line)) is not None:
                yield line.rstrip(), molecule


def search(path: str, smiles: str) -> int:
    query = Chem.MolFromSmiles(smiles)
    return sum(molecule.HasSubstructMatch(query) for _, molecule in read(path))


def screen(path: str, patterns: str, clean_path: str, flagged_path: str) -> int:
    catalog = FilterCatalog.FilterCatalog()
    for number, pattern in enumerate(molecules(Path(patterns))):
        catalog.AddEntry(FilterCatalog.FilterCatalogEntry(str(number), FilterCatalog.SmartsMatcher(str(number), pattern, 1)))
    count = 0
    with open(clean_path, "w", encoding="utf-8") as clean, open(flagged_path, "w", encoding="utf-8") as flagged:
        for line, molecule in read(path):
            if alerts := [entry.GetDescription() for entry in catalog.GetMatches(molecule)]:
                print(line, "; ".join(alerts), sep="\t", file=flagged)
                count += 1
            else:
                print(line, file=clean)
    return count


if __name__ == "__main__":
    RDLogger.DisableLog("rdApp.*")
    print(search(*sys.argv[2:]) if sys.argv[1] == "search" else screen(*sys.argv[2:]))
