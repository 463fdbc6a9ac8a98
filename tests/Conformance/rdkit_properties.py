"""Records RDKit's value of each computed property for the reference molecules, for the conformance program to compare with.

    rdkit_properties.py DATA_FOLDER OUTPUT_FOLDER [FILE...]

Each input gets a table with the properties' names as its header, and then one line a molecule, empty if RDKit refuses it.
"""

import sys
from pathlib import Path

from rdkit import Chem, RDLogger
from rdkit.Chem import Crippen, Descriptors, rdMolDescriptors
from rdkit_fingerprints import table_molecules
from rdkit_readings import molecules

INPUTS = ["binding-50k.smi.gz", "hiv.csv", "pubchem-1000.sdf.gz"]
PROPERTIES = {
    "mol.formula": rdMolDescriptors.CalcMolFormula,
    "mol.weight": Descriptors.MolWt,
    "mol.exact_mass": Descriptors.ExactMolWt,
    "mol.charge": Chem.GetFormalCharge,
    "mol.heavy_atoms": Chem.Mol.GetNumHeavyAtoms,
    "mol.rings": rdMolDescriptors.CalcNumRings,
    "mol.aromatic_rings": rdMolDescriptors.CalcNumAromaticRings,
    "mol.donors": rdMolDescriptors.CalcNumHBD,
    "mol.acceptors": rdMolDescriptors.CalcNumHBA,
    "mol.rotatable_bonds": rdMolDescriptors.CalcNumRotatableBonds,
    "mol.tpsa": rdMolDescriptors.CalcTPSA,
    "mol.logp": Crippen.MolLogP,
    "graph.vertices": Chem.Mol.GetNumAtoms,
    "graph.edges": Chem.Mol.GetNumBonds,
}


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    data, output = map(Path, sys.argv[1:3])
    output.mkdir(parents=True, exist_ok=True)
    RDLogger.DisableLog("rdApp.*")
    for name in sys.argv[3:] or INPUTS:
        read = table_molecules if name.endswith(".csv") else molecules
        with open(output / f"{name}.properties.tsv", "w") as file:
            print(*PROPERTIES, sep="\t", file=file)
            for molecule in read(data / "molecules" / name):
                values = [] if molecule is None else [compute(molecule) for compute in PROPERTIES.values()]
                print(*values, sep="\t", file=file)


if __name__ == "__main__":
    main()
