"""Times RDKit's canonical SMILES on a file of one SMILES a line: FILE.

It prints the mean milliseconds for a molecule that has been read, and then for reading it too.
"""

import sys
import time

from rdkit import Chem, RDLogger


def main() -> None:
    RDLogger.DisableLog("rdApp.*")
    with open(sys.argv[1], encoding="utf-8") as file:
        texts = file.read().splitlines()
    reading = writing = 0.0
    for text in texts:
        start = time.perf_counter()
        molecule = Chem.MolFromSmiles(text)
        read = time.perf_counter()
        if molecule is not None:
            Chem.MolToSmiles(molecule)
        reading += read - start
        writing += time.perf_counter() - read
    print(1000 * writing / len(texts), 1000 * (reading + writing) / len(texts))


if __name__ == "__main__":
    main()
