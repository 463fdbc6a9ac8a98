"""Records RDKit's Morgan fingerprint of each reference molecule, for the conformance program to compare with.

    rdkit_fingerprints.py DATA_FOLDER OUTPUT_FOLDER [FILE...]

Each input gets a file with one line a molecule, empty if RDKit refuses it. A line has the radius, the length and the bits that
are set. Every molecule has a fingerprint of radius 2 and 2,048 bits, and every tenth has more of other shapes, after tabs.
"""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

from rdkit import Chem, RDLogger
from rdkit.Chem import rdMolDescriptors
from rdkit_readings import molecules

INPUTS = [
    "hiv.csv",
    "binding-50k.smi.gz",
    "binding-rest.smi.gz",
    "rings-kekule.smi.gz",
    "pubchem-1000.sdf.gz",
    "pubchem-100k.smi.gz",
    "natural-products-50k.smi.gz",
]
DEFAULT_SHAPE = (2, 2048)
OTHER_SHAPES = [(1, 1000), (3, 4096), (4, 16384)]


def table_molecules(path: Path) -> Iterator[Chem.Mol | None]:
    with open(path, newline="") as file:
        yield from (Chem.MolFromSmiles(row["smiles"]) for row in csv.DictReader(file) if row["smiles"])


def describe(molecule: Chem.Mol, radius: int, length: int) -> str:
    bits = rdMolDescriptors.GetMorganFingerprintAsBitVect(molecule, radius, length).GetOnBits()
    return " ".join(map(str, [radius, length, *bits]))


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    data, output = map(Path, sys.argv[1:3])
    output.mkdir(parents=True, exist_ok=True)
    RDLogger.DisableLog("rdApp.*")
    for name in sys.argv[3:] or INPUTS:
        read = table_molecules if name.endswith(".csv") else molecules
        with open(output / f"{name}.morgan.txt", "w") as file:
            for index, molecule in enumerate(read(data / "molecules" / name)):
                shapes = [] if molecule is None else [DEFAULT_SHAPE, *(OTHER_SHAPES if index % 10 == 0 else [])]
                print("\t".join(describe(molecule, *shape) for shape in shapes), file=file)


if __name__ == "__main__":
    main()
