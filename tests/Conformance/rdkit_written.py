"""Has RDKit read back the molfiles and canonical SMILES that the conformance program's `writing` checks wrote.

    rdkit_written.py WRITTEN_SDF...

Two readings are the same stereoisomer if RDKit gives them one SMILES. Its SMILES is not canonical for all ring stereo, so they
are also the same if each contains the other, with chirality. The run fails if fewer than 99.9% of a file agree.
"""

import sys
from collections import defaultdict

from rdkit import Chem, RDLogger

REQUIRED = 0.999
EXAMPLES = 5


def are_same(given: Chem.Mol, read: Chem.Mol | None) -> bool:
    if read is None:
        return False
    texts = Chem.MolToSmiles(given), Chem.MolToSmiles(read)
    if texts[0] == texts[1]:
        return True
    first, second = map(Chem.MolFromSmiles, texts)
    return bool(first.HasSubstructMatch(second, useChirality=True) and second.HasSubstructMatch(first, useChirality=True))


def check(path: str) -> bool:
    count = 0
    differing: dict[str, list[str]] = defaultdict(list)
    with open(path, encoding="utf-8") as file:
        records = file.read().split("$$$$\n")[:-1]
    for record in records:
        molfile, fields = record.split("> <given>\n")
        text, _, _, canonical = fields.split("\n")[:4]
        if (given := Chem.MolFromSmiles(text)) is None:
            continue
        count += 1
        for kind, read in ("molfiles", Chem.MolFromMolBlock(molfile)), ("SMILES", Chem.MolFromSmiles(canonical)):
            differing[kind] += [] if are_same(given, read) else [text]
    for kind, texts in differing.items():
        print(f"{path}: {count - len(texts):,} of {count:,} {kind} read back as the same stereoisomer")
        for text in sorted(texts, key=len)[:EXAMPLES]:
            print(f"    {text}")
    return count > 0 and all(len(texts) <= (1 - REQUIRED) * count for texts in differing.values())


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    RDLogger.DisableLog("rdApp.*")
    results = [check(path) for path in sys.argv[1:]]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
