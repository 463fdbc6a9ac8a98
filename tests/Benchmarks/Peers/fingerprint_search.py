"""Times RDKit's BulkTanimotoSimilarity and FPSim2 on one thread, and prints the results as JSON.

    fingerprint_search.py MOLECULES QUERIES MOST_QUERIES TOP THRESHOLD [FPSIM2_FOLDER]

The fingerprints and FPSim2's database are kept beside MOLECULES, a SMILES file, for later runs. Each search gives the mean
time of a query from its SMILES, and each query's similarities, best first.
"""

import json
import pickle
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import cast

import numpy
from rdkit import Chem, DataStructs, RDLogger
from rdkit.Chem import rdMolDescriptors

RADIUS, LENGTH = 2, 2048
BUILD_SAMPLE_STEP = 10


def smiles_of(path: Path) -> list[str]:
    return [line.split()[0] for line in path.read_text().splitlines() if line.strip()]


def fingerprint(smiles: str) -> DataStructs.ExplicitBitVect | None:
    molecule = Chem.MolFromSmiles(smiles)
    return None if molecule is None else rdMolDescriptors.GetMorganFingerprintAsBitVect(molecule, RADIUS, LENGTH)


def build_milliseconds(molecules: list[str]) -> float:
    """The time to parse and fingerprint them all, scaled up from an even sample."""
    sample = molecules[::BUILD_SAMPLE_STEP]
    start = time.perf_counter()
    for smiles in sample:
        fingerprint(smiles)
    return 1000 * (time.perf_counter() - start) * len(molecules) / len(sample)


def timed(queries: list[str], search: Callable[[str], Iterable[float]]) -> dict[str, object]:
    search(queries[0])
    start = time.perf_counter()
    answers = [search(query) for query in queries]
    milliseconds = 1000 * (time.perf_counter() - start) / len(queries)
    return {"Milliseconds": milliseconds, "Similarities": [[float(score) for score in answer] for answer in answers]}


def rdkit_searches(path: Path, queries: list[str], top: int, threshold: float) -> dict[str, object]:
    """Only the scoring is timed, which serves both searches. Picking the hits from the scores is left out."""
    kept = path.with_suffix(".pickle")
    if not kept.exists():
        kept.write_bytes(pickle.dumps([bits for bits in map(fingerprint, smiles_of(path)) if bits is not None]))
    fingerprints = pickle.loads(kept.read_bytes())
    seconds, best, near = 0.0, [], []
    for query in queries:
        start = time.perf_counter()
        scores = DataStructs.BulkTanimotoSimilarity(fingerprint(query), fingerprints)
        seconds += time.perf_counter() - start
        ranked = numpy.sort(scores)[::-1]
        best.append(ranked[:top].tolist())
        near.append(ranked[ranked >= threshold].tolist())
    milliseconds = 1000 * seconds / len(queries)
    return {
        "Top": {"Milliseconds": milliseconds, "Similarities": best},
        "Threshold": {"Milliseconds": milliseconds, "Similarities": near},
    }


def fpsim2_searches(folder: str, path: Path, queries: list[str], top: int, threshold: float) -> dict[str, object]:
    sys.path.insert(0, folder)
    if not hasattr(Chem, "MolFromInchi"):
        Chem.MolFromInchi = None  # FPSim2 names it on import, and Debian builds RDKit without InChI.
    from FPSim2 import FPSim2Engine
    from FPSim2.io import create_db_file

    kept = path.with_suffix(".h5")
    if not kept.exists():
        unfinished = path.with_suffix(".unfinished.h5")
        numbered = [[smiles, number] for number, smiles in enumerate(smiles_of(path))]
        create_db_file(numbered, str(unfinished), "smiles", "Morgan", {"radius": RADIUS, "fpSize": LENGTH})
        unfinished.rename(kept)
    engine = FPSim2Engine(str(kept))
    return {
        "Top": timed(queries, lambda query: cast(Iterable[float], engine.top_k(query, top, 0.0)["coeff"])),
        "Threshold": timed(queries, lambda query: cast(Iterable[float], engine.similarity(query, threshold)["coeff"])),
    }


def main() -> None:
    if len(sys.argv) not in (6, 7):
        sys.exit(__doc__)
    RDLogger.DisableLog("rdApp.*")
    path = Path(sys.argv[1])
    search = (path, smiles_of(Path(sys.argv[2]))[: int(sys.argv[3])], int(sys.argv[4]), float(sys.argv[5]))
    results = {
        "BuildMilliseconds": build_milliseconds(smiles_of(path)),
        "RdKit": rdkit_searches(*search),
        "FpSim2": fpsim2_searches(sys.argv[6], *search) if len(sys.argv) == 7 else None,
    }
    print(json.dumps(results))


if __name__ == "__main__":
    main()
