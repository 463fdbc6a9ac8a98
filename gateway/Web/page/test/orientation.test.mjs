// Turning a molecule needs no browser, so the module is bundled and run here.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { Molecule } from "openchemlib";

const entry = fileURLToPath(new URL("../src/drawing/orientation.ts", import.meta.url));
const [bundle] = buildSync({ entryPoints: [entry], bundle: true, format: "esm", write: false }).outputFiles;

/** @type {typeof import("../src/drawing/orientation")} */
const { orient } = await import(`data:text/javascript;base64,${Buffer.from(bundle?.contents ?? []).toString("base64")}`);

test("a molecule that is mirrored onto its anchors stays the same stereoisomer", () => {
  for (const smiles of ["C[C@H](N)C(=O)O", "C/C=C/[C@@H](O)[C@H](F)Cl", "CC1(C)S[C@@H]2[C@H](N)C(=O)N2[C@H]1C(=O)O"]) {
    const molecule = Molecule.fromSmiles(smiles);
    const anchors = Array.from({ length: molecule.getAllAtoms() }, (_, atom) => {
      molecule.setAtomMapNo(atom, atom + 1, false);
      return { x: molecule.getAtomY(atom), y: molecule.getAtomX(atom) };
    });

    orient(molecule, anchors);

    const misses = anchors.map(({ x, y }, atom) => Math.hypot(molecule.getAtomX(atom) - x, molecule.getAtomY(atom) - y));
    assert.ok(Math.max(...misses) < 1e-6);
    assert.equal(Molecule.fromMolfile(molecule.toMolfile()).getIDCode(), Molecule.fromSmiles(smiles).getIDCode());
  }
});
