using static AfPredict.Features.Parameter;

namespace AfPredict.Features;

/// <summary>The catalogue's set <c>egm</c>.</summary>
internal static class EgmCatalogue
{
    public static IReadOnlyList<EgmBiomarker> Set { get; } =
    [
        new(
            "egm_df_hz",
            "Hz",
            "Dominant frequency of the rectified electrogram; the bare value is the channels' median",
            (channel, epoch) => channel.DominantHz(epoch)
        )
        {
            Parameters = [.. DfSearch, WelchSeconds],
        },
        new("egm_sc", "", "Its spectral concentration", (channel, epoch) => channel.Concentration(epoch))
        {
            Parameters = [PeakHalfWidthHz],
        },
        new("egm_cycle_length_ms", "ms", "Median interval between activations", (channel, epoch) => channel.CycleLengthMs(epoch)),
    ];
}
