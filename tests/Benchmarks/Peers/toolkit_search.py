"""Times substructure search with Open Babel's fastsearch or with Indigo, and prints the times and counts as JSON.

Usage: toolkit_search.py openbabel|indigo MOLECULES QUERIES, where both files have one SMILES a line.

Both toolkits get their best case: the index and the parsed molecules are in memory before the clock starts. Debian's Indigo
comes without its Bingo database, so its substructure fingerprints are screened here, with NumPy.
"""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

Search = Callable[[str], int]


def open_babel(molecules: Path) -> Search:
    from openbabel import openbabel

    openbabel.obErrorLog.StopLogging()
    index_file = molecules.with_suffix(".fs")
    subprocess.run(["obabel", str(molecules), "-O", str(index_file)], check=True, capture_output=True)
    index = openbabel.FastSearch()
    index.ReadIndexFile(str(index_file))
    conversion = openbabel.OBConversion()
    conversion.SetInAndOutFormats("smi", "smi")
    conversion.AddOption("i")
    conversion.AddOption("n")

    # The index names a molecule by the offset of its line.
    by_offset = {}
    offset = 0
    for line in molecules.read_bytes().splitlines(keepends=True):
        by_offset[offset] = openbabel.OBMol()
        conversion.ReadString(by_offset[offset], line.decode())
        offset += len(line)

    def search(smiles: str) -> int:
        query, pattern, candidates = openbabel.OBMol(), openbabel.OBSmartsPattern(), openbabel.vectorULong()
        conversion.ReadString(query, smiles)
        pattern.Init(conversion.WriteString(query).strip())
        index.Find(query, candidates, len(by_offset))
        return sum(pattern.Match(by_offset[candidate], True) for candidate in candidates)

    return search


def indigo(molecules: Path) -> Search:
    import numpy
    from indigo import Indigo, IndigoException

    toolkit = Indigo()
    toolkit.setOption("ignore-stereochemistry-errors", True)
    matchers, fingerprints = [], []
    for line in molecules.read_text().splitlines():
        try:
            molecule = toolkit.loadMolecule(line.split()[0])
            molecule.aromatize()
            fingerprints.append(numpy.frombuffer(molecule.fingerprint("sub").toBuffer(), numpy.uint8))
            matchers.append((molecule, toolkit.substructureMatcher(molecule)))
        except IndigoException:
            del fingerprints[len(matchers):]
    columns = numpy.packbits(numpy.unpackbits(numpy.array(fingerprints), axis=1).T, axis=1)

    def search(smiles: str) -> int:
        query = toolkit.loadQueryMolecule(smiles.replace("/", "").replace("\\", ""))
        query.clearStereocenters()
        query.aromatize()
        bits = numpy.unpackbits(numpy.frombuffer(query.fingerprint("sub").toBuffer(), numpy.uint8))
        passing = numpy.unpackbits(numpy.bitwise_and.reduce(columns[bits == 1]), count=len(matchers))
        return sum(matchers[candidate][1].match(query) is not None for candidate in numpy.flatnonzero(passing))

    return search


def main() -> None:
    search = {"openbabel": open_babel, "indigo": indigo}[sys.argv[1]](Path(sys.argv[2]))
    times, counts = [], []
    for line in Path(sys.argv[3]).read_text().splitlines():
        start = time.perf_counter()
        counts.append(search(line.split()[0]))
        times.append(1000 * (time.perf_counter() - start))
    print(json.dumps({"Milliseconds": sum(times) / len(times), "HitCounts": counts, "Times": times}))


if __name__ == "__main__":
    main()
