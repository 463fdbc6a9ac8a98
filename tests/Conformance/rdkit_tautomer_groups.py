"""Prints the pairs that GraphSieve takes for tautomers, and that RDKit's canonical tautomer does not unite. Stereo is ignored.

usage: graphsieve duplicates --in FILE --tautomers --output csv | python3 rdkit_tautomer_groups.py
"""

import csv
import itertools
import sys

from rdkit import Chem, RDLogger
from rdkit.Chem.MolStandardize import rdMolStandardize


def flat_smiles(text: str) -> str | None:
    molecule = Chem.MolFromSmiles(text)
    if molecule is None:
        return None
    Chem.RemoveStereochemistry(molecule)
    return str(Chem.MolToSmiles(Chem.RemoveHs(molecule)))


def main() -> None:
    RDLogger.DisableLog("rdApp.*")
    enumerator = rdMolStandardize.TautomerEnumerator()
    pairs = apart = 0
    for _, rows in itertools.groupby(csv.DictReader(sys.stdin), key=lambda row: row["group"]):
        forms = sorted({form for row in rows if (form := flat_smiles(row["smiles"])) is not None})
        if len(forms) < 2:
            continue
        canonical = {form: Chem.MolToSmiles(enumerator.Canonicalize(Chem.MolFromSmiles(form))) for form in forms}
        for first, second in itertools.combinations(forms, 2):
            pairs += 1
            if canonical[first] != canonical[second]:
                apart += 1
                print(first, second)
    print(f"{pairs} pairs of different drawings are united, and RDKit keeps {apart} of them apart")


if __name__ == "__main__":
    main()
