using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Superimposed;

/// <summary>Checks a request's parameters, and turns them into the terms of the algorithms.</summary>
internal static class ParameterMessages
{
    public static DistanceBounds ToBounds(V1.SuperimposedParameters parameters)
    {
        var bounds = DistanceBounds.Of(
            parameters.HasWithin ? parameters.Within : null, parameters.HasTop ? parameters.Top : null);
        return bounds with { Within = CostSums.Round(bounds.Within) };
    }

    public static Metric ToMetric(V1.SuperimposedParameters parameters)
    {
        var required = parameters.Linear?.MatchLabels == true ? ScoreMatrix.EqualOnly : null;
        bool isLinear = parameters.Linear is not null;
        var vertices =
            isLinear ? required : ScoreMatrix.Of(parameters.Mutation?.VertexCosts, "parameters.mutation.vertex_costs");
        var edges = isLinear ? required : ScoreMatrix.Of(parameters.Mutation?.EdgeCosts, "parameters.mutation.edge_costs");
        return new Metric(parameters.IgnoreVertexLabels ? null : vertices, parameters.IgnoreEdgeLabels ? null : edges, isLinear);
    }

    public static PisTuning ToTuning(V1.PisTuning? message)
    {
        message ??= new V1.PisTuning();
        if (message.GreedySetSize is < 0 or > PisTuning.LargestSet)
        {
            throw new GraphSieveException(
                Fault.InvalidArgument,
                $"the greedy set size must be from 1 to {PisTuning.LargestSet}, not {message.GreedySetSize}",
                "parameters.pis.greedy_set_size");
        }

        return new PisTuning(
            CostSums.Checked(message.Epsilon, "epsilon", "parameters.pis.epsilon"),
            CostSums.Checked(message.HasCutoff ? message.Cutoff : 1, "the cutoff", "parameters.pis.cutoff"),
            Math.Max(1, message.GreedySetSize));
    }
}
