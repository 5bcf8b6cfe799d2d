using AfPredict.Data.Tables;
using AfPredict.Data.Text;

namespace AfPredict.Features;

/// <summary>The tables that <c>agree</c> writes.</summary>
internal static class AgreementTables
{
    public static IReadOnlyList<string> FileNames { get; } =
    ["recordings.csv", "pairs.csv", "epochs.csv", "bland_altman.csv", "triggered.csv"];

    /// <summary>Each has its file's name as its origin.</summary>
    public static Table[] All(IReadOnlyList<Agreement> agreements) =>
        [
            Table.Create(
                FileNames[0],
                ["patient", "surface_df_hz", "egm_df_hz", "epochs", "offset_s", "drift_ppm", "matched_beats", "residual_ms"],
                agreements.Select(item =>
                    Row(
                        [item.Patient],
                        item.MeanHz.SurfaceHz,
                        item.MeanHz.CatheterHz,
                        item.Epochs.Length,
                        item.Clock.OffsetSeconds,
                        item.Clock.DriftPpm,
                        item.Clock == ClockAlignment.Same ? double.NaN : item.Clock.MatchedBeats,
                        item.Clock.ResidualMs
                    )
                )
            ),
            Table.Create(
                FileNames[1],
                [
                    "patient",
                    "lead",
                    "channel",
                    "peak_type",
                    "surface_df_hz",
                    "egm_df_hz",
                    "spectral_correlation",
                    "power_at_egm_df_percent",
                    "activations",
                    "triggered_amplitude_uv",
                ],
                agreements.SelectMany(item =>
                    item.Pairs.Select(pair =>
                        Row(
                            [item.Patient, pair.Lead, pair.Channel, pair.PeakType],
                            pair.SurfaceHz,
                            pair.CatheterHz,
                            pair.Correlation,
                            pair.PowerPercent,
                            pair.Activations,
                            PeakToPeakUv(pair)
                        )
                    )
                )
            ),
            Table.Create(
                FileNames[2],
                ["patient", "start_s", "surface_df_hz", "egm_df_hz"],
                agreements.SelectMany(item =>
                    item.Epochs.Select(epoch => Row([item.Patient], epoch.StartSeconds, epoch.SurfaceHz, epoch.CatheterHz))
                )
            ),
            Table.Create(
                FileNames[3],
                ["patient", "unit", "pairs", "bias_hz", "low_hz", "high_hz"],
                agreements
                    .Select(AgreementLimits.Within)
                    .Append(AgreementLimits.Between(agreements))
                    .Select(limits => Row([limits.Patient, limits.Unit], limits.Pairs.Length, limits.BiasHz, limits.LowHz, limits.HighHz))
            ),
            Table.Create(
                FileNames[4],
                ["patient", "lead", "channel", "lag_ms", "average_uv"],
                agreements.SelectMany(item =>
                    item.Pairs.SelectMany(pair =>
                        pair.TriggeredUv.Select((value, i) => Row([item.Patient, pair.Lead, pair.Channel], LagMs(i), value))
                    )
                )
            ),
        ];

    public static double LagMs(int sample) => 1000 * (sample - EpochAgreement.TriggerReach) / WorkingEcg.RateHz;

    public static double PeakToPeakUv(PairAgreement pair) =>
        pair.Activations == 0 ? double.NaN : pair.TriggeredUv.Max() - pair.TriggeredUv.Min();

    private static string[] Row(string[] names, params double[] values) =>
        [.. names, .. values.Select(value => NumberStyle.Format(Math.Round(value, 5)))];
}
