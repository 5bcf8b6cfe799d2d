using static AfPredict.Features.Parameter;

namespace AfPredict.Features;

/// <summary>The catalogue's set <c>avnode</c>.</summary>
internal static class AvNodeCatalogue
{
    private static readonly Parameter[] Node = [AvNodeIntervals, AvNodeAtrialHz];

    public static IReadOnlyList<AvNodeBiomarker> Set { get; } =
    [
        new("avnode_slow_refractory_ms", "ms", "Shortest refractory period of the slow pathway", model =>
            model.OfSlow(model.SlowRefractorySeconds)
        )
        {
            Parameters = Node,
        },
        new("avnode_slow_prolongation_ms", "ms", "Its longest prolongation", model => model.OfSlow(model.SlowProlongationSeconds))
        {
            Parameters = Node,
        },
        new("avnode_fast_refractory_ms", "ms", "Shortest refractory period of the fast pathway", model =>
            model.OfFast(model.FastRefractorySeconds)
        )
        {
            Parameters = Node,
        },
        new("avnode_fast_prolongation_ms", "ms", "Its longest prolongation", model => model.OfFast(model.FastProlongationSeconds))
        {
            Parameters = Node,
        },
        new(
            "avnode_slow_share",
            "",
            "Share of beats conducted by the slow pathway; a pathway that conducts under 5% gets no values",
            model => model.SlowShare
        )
        {
            Parameters = Node,
        },
    ];
}
