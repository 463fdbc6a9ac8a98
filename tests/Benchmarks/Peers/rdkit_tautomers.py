"""Prints the mean milliseconds that RDKit takes for the canonical tautomer of each SMILES in a file, without reading it."""

import sys
import time

from rdkit import Chem, RDLogger
from rdkit.Chem.MolStandardize import rdMolStandardize


def main(path: str) -> None:
    RDLogger.DisableLog("rdApp.*")
    with open(path, encoding="utf-8") as lines:
        molecules = [molecule for line in lines if (molecule := Chem.MolFromSmiles(line.strip())) is not None]
    enumerator = rdMolStandardize.TautomerEnumerator()
    start = time.perf_counter()
    for molecule in molecules:
        enumerator.Canonicalize(molecule)
    print(1000 * (time.perf_counter() - start) / len(molecules))


if __name__ == "__main__":
    main(sys.argv[1])
