"""Turns the options of each kind of search into its parameters."""

from dataclasses import dataclass

from ._costs import edit_costs, mutation_costs
from ._options import (
    SearchOptions, SimilarOptions, SubgraphOptions, SupergraphOptions, SuperimposedOptions, check_names,
)
from ._wire import messages as m
from ._wire.channel import Channel
from ._wire.enums import number_of

_DEFAULT_TOP = 10


@dataclass(frozen=True)
class Family:
    """`name` ends the names of the calls. `scores` are the fields that every hit has, and `top` bounds their number."""

    name: str
    parameters: m.Message | None = None
    scores: tuple[str, ...] = ()
    top: int | None = None


def records(options: SearchOptions) -> Family:
    check_names(options, SearchOptions)
    return Family("Records")


def subgraph(options: SubgraphOptions) -> Family:
    check_names(options, SubgraphOptions)
    if options.get("exact") and options.get("induced"):
        raise ValueError("give only one of exact and induced")
    return Family("Subgraph", m.SubgraphParameters(
        matching=m.MATCHING_EXACT if options.get("exact") else m.MATCHING_INDUCED if options.get("induced") else None,
        stereo=options.get("stereo"), parent=options.get("parent"), tautomers=options.get("tautomers"),
    ))


def supergraph(options: SupergraphOptions) -> Family:
    check_names(options, SupergraphOptions)
    return Family("Supergraph", m.SupergraphParameters(stereo=options.get("stereo")))


def tversky_of(weights: tuple[float, float] | None) -> m.TverskyWeights | None:
    return None if weights is None else m.TverskyWeights(alpha=weights[0], beta=weights[1])


def similar(channel: Channel, options: SimilarOptions) -> Family:
    check_names(options, SimilarOptions)
    parameters = m.SimilarityParameters(
        measure=number_of("SimilarityMeasure", options.get("measure"), "measure"), top=options.get("top"),
        within=options.get("within"), min_similarity=options.get("min_similarity"), within_ratio=options.get("within_ratio"),
        tversky=tversky_of(options.get("tversky")), beyond=options.get("beyond"),
        no_shared_labels=options.get("no_shared_labels"), costs=edit_costs(channel, options.get("costs")),
    )
    if parameters.HasField("beyond") or parameters.no_shared_labels:
        return Family("Similarity", parameters)
    implies_tanimoto = any(map(parameters.HasField, ("min_similarity", "tversky")))
    has_similarity = implies_tanimoto or options.get("measure") in ("tanimoto", "overlap")
    is_bounded = any(map(parameters.HasField, ("within", "min_similarity", "within_ratio")))
    scores = ("distance", "similarity") if has_similarity else ("distance",)
    return Family("Similarity", parameters, scores, parameters.top or (None if is_bounded else _DEFAULT_TOP))


def superimposed(channel: Channel, options: SuperimposedOptions) -> Family:
    check_names(options, SuperimposedOptions)
    costs, is_linear = options.get("costs"), options.get("linear")
    if is_linear and costs is not None:
        raise ValueError("give only one of costs, which prices labels, and linear, which prices weights")
    if options.get("match_labels") and not is_linear:
        raise ValueError("match_labels goes with linear; for equal labels alone, use within=0")
    parameters = m.SuperimposedParameters(
        within=options.get("within"), top=options.get("top"),
        mutation=mutation_costs(channel, costs),
        linear=m.LinearDistance(match_labels=options.get("match_labels")) if is_linear else None,
        ignore_vertex_labels=options.get("ignore_vertex_labels"), ignore_edge_labels=options.get("ignore_edge_labels"),
        pis=m.PisTuning(epsilon=options.get("epsilon"), cutoff=options.get("cutoff"), greedy_set_size=options.get("greedy")),
    )
    top = parameters.top or (None if parameters.HasField("within") else _DEFAULT_TOP)
    return Family("Superimposed", parameters, ("distance",), top)
