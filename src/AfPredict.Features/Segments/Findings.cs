namespace AfPredict.Features;

/// <summary>A lead, or all leads where <paramref name="Lead"/> is null, left out for a time.</summary>
internal readonly record struct Exclusion(string? Lead, Stretch Time, Defect Defect)
{
    /// <summary>Whether the map indices use an estimate from its neighbours in its place.</summary>
    public bool IsInterpolated { get; init; }
}

/// <summary>What quality control saw in one lead of one epoch.</summary>
internal readonly record struct LeadVerdict(string Lead, double Sqi, double ResidueRatio, Defect? Defect);

/// <summary>
/// The f-wave biomarkers of one epoch, in the order of the catalogue's set; by lead in the order of <paramref name="Leads"/>.
/// </summary>
internal sealed record EpochValues(Stretch Time, LeadVerdict[] Leads, Measure[] Whole, Measure[][] ByLead)
{
    public Measure this[string biomarker] => Whole[FWaveCatalogue.Set.Index().First(entry => entry.Item.Name == biomarker).Index];
}

/// <summary>All that is kept of a recording, or of a window of it, once its samples are gone. Times are on the recording's axis.</summary>
/// <param name="Span">The time that was analysed.</param>
/// <param name="Leads">The leads that were analysed; none for beat times alone.</param>
/// <param name="Beats">Null for atrial activity, which has none.</param>
/// <param name="Epochs">The usable epochs, where f-wave biomarkers were asked for.</param>
/// <param name="Exclusions">What quality control left out.</param>
internal sealed record Findings(
    Stretch Span,
    IReadOnlyList<string> Leads,
    IReadOnlyList<Beat>? Beats,
    IReadOnlyList<EpochValues> Epochs,
    IReadOnlyList<Exclusion> Exclusions
)
{
    /// <summary>Each window keeps the beats this far outside its core, or a beat on the edge could be claimed by neither side.</summary>
    public const double SeamSeconds = 0.05;

    public IReadOnlyList<PieceValues> Pieces { get; init; } = [];

    /// <summary>Things about the recording as a whole that a user should know.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For each lead that had mains hum filtered out: its mean amplitude in the window where it was strongest.</summary>
    public IReadOnlyDictionary<string, double> MainsUv { get; init; } = new Dictionary<string, double>();

    public static Findings Join(Stretch span, IEnumerable<Findings> windows)
    {
        (List<Beat>? beats, List<EpochValues> epochs, List<Exclusion> exclusions, List<string> warnings) = (null, [], [], []);
        (IReadOnlyList<string> leads, Dictionary<string, double> mainsUv, List<PieceValues> pieces) = ([], [], []);
        foreach (Findings window in windows)
        {
            if (window.Beats is not null)
            {
                double after = (beats ??= []).Count > 0 ? beats[^1].TimeSeconds + (3 * SeamSeconds) : double.MinValue;
                beats.AddRange(window.Beats.SkipWhile(beat => beat.TimeSeconds < after));
            }

            epochs.AddRange(window.Epochs);
            pieces.AddRange(window.Pieces);
            exclusions.AddRange(window.Exclusions);
            warnings.AddRange(window.Warnings.Except(warnings).ToArray());
            leads = window.Leads;
            foreach ((string lead, double amplitudeUv) in window.MainsUv)
            {
                mainsUv[lead] = Math.Max(amplitudeUv, mainsUv.GetValueOrDefault(lead));
            }
        }

        return new Findings(span, leads, beats, epochs, exclusions)
        {
            Pieces = pieces,
            Warnings = warnings,
            MainsUv = mainsUv,
        };
    }

    /// <summary>The runs of beats in one rhythm, each from its first beat to its last.</summary>
    public IEnumerable<(Rhythm Rhythm, Stretch Time, int Beats)> Episodes()
    {
        for (int first = 0, next = 1; Beats is not null && first < Beats.Count; next++)
        {
            if (next == Beats.Count || Beats[next].Rhythm != Beats[first].Rhythm)
            {
                yield return (Beats[first].Rhythm, new Stretch(Beats[first].TimeSeconds, Beats[next - 1].TimeSeconds), next - first);
                first = next;
            }
        }
    }
}
