"""Times RDKit's SubstructLibrary. It prints RDKit's version, then answers one JSON request a line."""

import csv
import functools
import gzip
import json
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from rdkit import Chem, RDLogger, rdBase
from rdkit.Chem import rdSubstructLibrary

BONDS = {
    "1": Chem.BondType.SINGLE,
    "2": Chem.BondType.DOUBLE,
    "3": Chem.BondType.TRIPLE,
    "4": Chem.BondType.AROMATIC,
}


def lines(path: Path) -> Iterator[str]:
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
        yield from (line for line in file if line.strip() and not line.startswith("#"))


def finished(molecule: Chem.RWMol) -> Chem.Mol:
    molecule.UpdatePropertyCache(strict=False)
    Chem.GetSymmSSSR(molecule)
    return molecule.GetMol()


def graphs(path: Path) -> Iterator[Chem.Mol]:
    """Reads gSpan text as molecules with just those atoms and bonds, so that both sides answer the same question."""
    molecule = Chem.RWMol()
    for kind, *words in map(str.split, lines(path)):
        if kind == "v":
            molecule.AddAtom(Chem.Atom(words[1]))
        elif kind == "e":
            molecule.AddBond(int(words[0]), int(words[1]), BONDS.get(words[2], Chem.BondType.OTHER))
        elif molecule.GetNumAtoms():
            yield finished(molecule)
            molecule = Chem.RWMol()
    if molecule.GetNumAtoms():
        yield finished(molecule)


def molecules(path: Path) -> Iterator[Chem.Mol]:
    if ".txt" in path.suffixes:
        return graphs(path)
    if ".smarts" in path.suffixes:
        return (Chem.MergeQueryHs(Chem.MolFromSmarts(line.split()[0])) for line in lines(path))
    if ".csv" in path.suffixes:
        texts = (row["smiles"] for row in csv.DictReader(lines(path)) if row["smiles"])
    else:
        texts = (line.split()[0] for line in lines(path))
    return (molecule for molecule in map(Chem.MolFromSmiles, texts) if molecule is not None)


@functools.cache
def load(path: Path) -> tuple[rdSubstructLibrary.SubstructLibrary, float]:
    """Returns the library and the milliseconds that filling it took."""
    start = time.perf_counter()
    library = rdSubstructLibrary.SubstructLibrary(rdSubstructLibrary.MolHolder(), rdSubstructLibrary.PatternHolder())
    for molecule in molecules(path):
        library.AddMol(molecule)
    return library, 1000 * (time.perf_counter() - start)


def search(collection: Path, path: Path, most: int, chirality: bool) -> dict[str, object]:
    library, _ = load(collection)
    times, counts = [], []
    for query in list(molecules(path))[:most]:
        start = time.perf_counter()
        counts.append(len(library.GetMatches(query, useChirality=chirality, numThreads=1, maxResults=-1)))
        times.append(1000 * (time.perf_counter() - start))
    return {"times": times, "counts": counts}


def main() -> None:
    RDLogger.DisableLog("rdApp.*")
    print(rdBase.rdkitVersion, flush=True)
    for request in map(json.loads, sys.stdin):
        collection = Path(request["collection"])
        if "queries" in request:
            reply = search(collection, Path(request["queries"]), request["most"], request["chirality"])
        else:
            reply = {"milliseconds": load(collection)[1]}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
