import { Molecule } from "openchemlib";
import type { Point } from "./drawing";
import { indexes } from "./molecule";

/** Where some vertices should lie, by their indexes. Only the directions between them count. */
export type Anchors = (Point | undefined)[];

interface Turn {
  apply(point: Point): Point;
  isMirrored: boolean;
}

/**
 * The rotation, with a reflection if that fits better, that brings the places nearest to their anchors: the orthogonal
 * Procrustes problem, in the plane. It needs two anchors at least.
 */
export function bestTurn(places: (Point | undefined)[], anchors: Anchors): Turn | undefined {
  const pairs = places.flatMap((from, index) => {
    const to = anchors[index];
    return from && to ? [{ from, to }] : [];
  });
  if (pairs.length < 2) return undefined;
  const sum = (term: (pair: { from: Point; to: Point }) => number) => pairs.reduce((total, pair) => total + term(pair), 0);
  const covariance = (a: "x" | "y", b: "x" | "y") =>
    sum(({ from, to }) => from[a] * to[b]) - (sum(({ from }) => from[a]) * sum(({ to }) => to[b])) / pairs.length;
  const fit = (sign: 1 | -1) => {
    const [cos, sin] = [sign * covariance("x", "x") + covariance("y", "y"), sign * covariance("x", "y") - covariance("y", "x")];
    return { sign, agreement: Math.hypot(cos, sin), angle: Math.atan2(sin, cos) };
  };

  // Anchors on a line fit both ways alike, and rounding must not decide.
  const [plain, mirrored] = [fit(1), fit(-1)];
  const { sign, angle } = mirrored.agreement > 1.001 * plain.agreement ? mirrored : plain;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { apply: ({ x, y }) => ({ x: sign * x * cos - y * sin, y: sign * x * sin + y * cos }), isMirrored: sign < 0 };
}

const QUARTER_TURN: Turn = { apply: ({ x, y }) => ({ x: y, y: -x }), isMirrored: false };

/** Turns the molecule towards its anchors. With none, a tall one is laid down, since pictures are wider than high. */
export function orient(molecule: Molecule, anchors: Anchors): void {
  const atoms = indexes(molecule.getAllAtoms());
  const points = atoms.map((atom) => ({ x: molecule.getAtomX(atom), y: molecule.getAtomY(atom) }));
  const span = (values: number[]) => Math.max(...values) - Math.min(...values);
  const isTall = span(points.map(({ y }) => y)) >= 1.3 * span(points.map(({ x }) => x));
  const targets = atoms.map((atom) => anchors[molecule.getAtomMapNo(atom) - 1]);
  const turn = bestTurn(points, targets) ?? (isTall ? QUARTER_TURN : undefined);
  if (!turn) return;
  for (const [atom, { x, y }] of points.map(turn.apply).entries()) {
    molecule.setAtomX(atom, x);
    molecule.setAtomY(atom, y);
  }

  // A mirrored drawing shows the same stereoisomer from behind, once its wedges and dashes have changed places.
  for (const bond of turn.isMirrored ? indexes(molecule.getAllBonds()) : []) {
    const type = molecule.getBondType(bond);
    if (type === Molecule.cBondTypeUp) molecule.setBondType(bond, Molecule.cBondTypeDown);
    if (type === Molecule.cBondTypeDown) molecule.setBondType(bond, Molecule.cBondTypeUp);
  }
}
