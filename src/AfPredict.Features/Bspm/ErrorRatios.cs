namespace AfPredict.Features;

/// <summary>
/// One subset size on the curves of reconstruction error, each a mean over the windows with the subset chosen in that same window.
/// </summary>
internal sealed record SubsetErrors(int Size, double Nrmse, double BestNrmse, double AbseHz, double BestAbseHz);

/// <summary>
/// McCann's error ratios (2022, section 2.5): how much worse a subset of electrodes, with weights learnt in the first five seconds,
/// rebuilds the later windows than their own best reconstruction of the same rank does. A steady spatial pattern keeps them low.
/// </summary>
internal sealed class ErrorRatios(MapPiece piece)
{
    public const int LeastSize = 8,
        MostSize = 30;

    /// <summary>
    /// Below this share of the energy, what the best reconstruction leaves is rounding, or the quantisation of leads derived from others.
    /// </summary>
    private const double LeastResidualShare = 2e-6;

    private static readonly string[] StandardLeads = ["V1", "V2", "V3", "V4", "V5", "V6", "LA", "LL", "V8", "V9", "V10"];

    private readonly Dictionary<(bool, int), (Measure, Measure)> known = [];

    private int[] FirstOrder => field ??= ElectrodeSubset.Sequential(piece.Windows[0].Gram, piece.LargestSubset);

    public (Measure Nrmse, Measure Abse) Sequential(int size) => Remembered(true, size, () => (FirstOrder.Take(size).ToArray(), ""));

    /// <summary>The chest electrodes, the left arm and the left leg; with 11, also V8, V9 and V10.</summary>
    public (Measure Nrmse, Measure Abse) Standard(int size) => Remembered(false, size, () =>
        {
            int[] found =
            [
                .. StandardLeads[..size]
                    .Select(lead => piece.Electrodes is null ? -1 : Array.FindIndex(piece.Electrodes, electrode => electrode.Lead == lead)),
            ];
            return found.Contains(-1)
                ? (null, $"needs a layout that marks the standard electrodes{(size > 8 ? " and V8 to V10" : "")}")
                : (found, "");
        });

    /// <summary>
    /// For the report: the errors against the subset's size, and how many windows picked each electrode among their first eight.
    /// </summary>
    public (SubsetErrors[] Curves, int[] Picks) BySize()
    {
        (MapWindow Window, int[] Order)[] windows =
        [
            .. piece.Cut(MostSize).Select(window => (window, ElectrodeSubset.Sequential(window.Gram, MostSize))),
        ];
        int largest = Math.Min(piece.Leads.Length - 1, windows.Select(window => window.Order.Length).DefaultIfEmpty().Min());
        SubsetErrors At(int size)
        {
            (MapWindow Window, ElectrodeSubset Subset)[] fits =
            [
                .. windows.Select(item => (item.Window, ElectrodeSubset.Fit(item.Window.Gram, item.Order[..size]))),
            ];
            return new SubsetErrors(
                size,
                fits.Average(fit => Math.Sqrt(fit.Subset.SquaredError(fit.Window.Gram) / fit.Window.Energy)),
                fits.Average(fit => Math.Sqrt(fit.Window.BestSquaredError(size) / fit.Window.Energy)),
                fits.Average(fit => fit.Window.FrequencyErrorHz(fit.Subset)),
                fits.Average(fit => fit.Window.BestFrequencyErrorHz(size))
            );
        }

        return (
            [.. Enumerable.Range(LeastSize, Math.Max(0, largest + 1 - LeastSize)).Select(At)],
            [.. piece.Leads.Select((_, lead) => windows.Count(window => window.Order.Take(LeastSize).Contains(lead)))]
        );
    }

    private (Measure, Measure) Remembered(bool isSequential, int size, Func<(int[]? Electrodes, string Reason)> choose)
    {
        if (!known.TryGetValue((isSequential, size), out (Measure, Measure) ratios))
        {
            (int[]? electrodes, string reason) =
                piece.Leads.Length < BodySurfaceMap.LeastElectrodes
                    ? (
                        null,
                        $"needs a map of {BodySurfaceMap.LeastElectrodes} electrodes; a 12-lead ECG has rank 8, "
                            + "so eight leads rebuild it exactly"
                    )
                : piece.Windows.Length < 2 ? (null, "needs two windows of 5 s")
                : piece.Windows.Skip(1).Any(window => window.BestSquaredError(size) < LeastResidualShare * window.Energy)
                    ? (null, "the map's rank is no more than the subset's size")
                : choose();
            known[(isSequential, size)] = ratios = electrodes is null
                ? (Measure.Undefined(reason), Measure.Undefined(reason))
                : Of(ElectrodeSubset.Fit(piece.Windows[0].Gram, electrodes), size);
        }

        return ratios;
    }

    private (Measure, Measure) Of(ElectrodeSubset subset, int size)
    {
        MapWindow[] later = piece.Windows[1..];
        return (
            later.Average(window => Math.Sqrt(subset.SquaredError(window.Gram) / window.BestSquaredError(size))),
            Measure.Mean(
                later.Select(window =>
                    (
                        Measure.Of(
                            window.FrequencyErrorHz(subset) / window.BestFrequencyErrorHz(size),
                            "the best reconstruction moves no dominant frequency"
                        ),
                        1.0
                    )
                ),
                ""
            )
        );
    }
}
