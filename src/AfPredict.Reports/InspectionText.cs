using AfPredict.Data;
using AfPredict.Features;

namespace AfPredict.Reports;

/// <summary>The summary of <c>inspect</c> for a terminal, and the words that its page shares.</summary>
internal static class InspectionText
{
    private const int MostLines = 16;

    public static string[] ChannelHeadings { get; } = ["Channel", "DF (Hz)", "Amplitude (uV)", "sqi", "Residue", "Mains (uV)"];

    public static string[] ChannelCells(InspectionSummary.ChannelSummary channel) =>
        [
            channel.Kind == ChannelKind.Surface
                ? channel.Name
                : $"{channel.Name} ({(channel.Kind == ChannelKind.Intracardiac ? "intracardiac" : "no ECG")})",
            Words.Fixed(channel.DfHz),
            Words.Fixed(channel.FwaUv, 0),
            Words.Fixed(channel.Sqi),
            Words.Fixed(channel.ResidueRatio, 1),
            Words.Fixed(channel.MainsUv, 0),
        ];

    public static string RhythmName(Rhythm rhythm) =>
        rhythm switch
        {
            Rhythm.Af => "AF",
            Rhythm.Flutter => "Flutter",
            Rhythm.NotAf => "Not AF",
            _ => "Unknown",
        };

    public static string Headline(InspectionSummary summary) =>
        summary.SamplingRateHz is double rateHz
            ? Invariant($"{summary.Format}, {Words.Count(summary.Channels.Count(), "channel")} at {rateHz:0.###} Hz, ")
                + Invariant($"{Words.Duration(summary.DurationS)}, ")
                + Invariant($"of which {Words.Duration(summary.UsableS)} are fit for f-wave biomarkers.")
            : $"Beat times over {Words.Duration(summary.DurationS)}.";

    public static string Render(Inspection inspection)
    {
        var summary = new InspectionSummary(inspection);
        static IEnumerable<string[]> Listed(string title, string[] lines) =>
            lines
                .Take(MostLines)
                .Concat(lines.Length > MostLines ? [$"and {lines.Length - MostLines} more; see --json"] : [])
                .Select((line, index) => new[] { index == 0 ? title : "", line });
        List<string[]> facts =
        [
            .. summary.Beats is int beats
                ? Listed("Beats", [$"{beats} ({summary.VentricularBeats} ventricular), {Words.Fixed(summary.HeartRateBpm, 0)} a minute"])
                : [],
            [
                "Rhythm",
                RhythmName(inspection.Whole.Rhythm)
                    + (summary.AfFraction is double share ? Invariant($" ({100 * share:0}% of beats in AF)") : ""),
            ],
            .. summary.Episodes.Count() > 1
                ? Listed(
                    "Episodes",
                    [
                        .. summary.Episodes.Select(episode =>
                            Invariant($"{episode.Rhythm} from {episode.StartS:0.#} to {episode.EndS:0.#} s")
                        ),
                    ]
                )
                : [],
            .. BiomarkerCatalogue
                .DefaultPanel.Concat(BiomarkerCatalogue.MapPanel)
                .Append("egm_df_hz")
                .Where(summary.Biomarkers.ContainsKey)
                .Select(name => new[] { name, Words.Number(summary.Biomarkers[name]) }),
            .. Listed(
                "Left out",
                [
                    .. summary.LeftOut.Select(item =>
                        Invariant($"{item.Lead ?? "all leads"} from {item.StartS:0.#} to {item.EndS:0.#} s: {item.Reason}")
                    ),
                ]
            ),
            .. summary.Reference is string reference ? Listed("Referred to", [reference]) : [],
            ["Status", summary.Status.Code()],
            .. Listed("Reason", summary.Reason.Split("; ", StringSplitOptions.RemoveEmptyEntries)),
        ];
        string channels = summary.Channels.Count() is > 0 and < 40
            ? "\n" + Words.Columns([ChannelHeadings, .. summary.Channels.Select(ChannelCells)])
            : "";
        return $"{summary.Recording}: {Headline(summary)}\n\n{Words.Columns(facts)}{channels}";
    }
}
