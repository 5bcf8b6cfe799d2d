namespace AfPredict.Features;

/// <summary>Puts into words what was left out of a segment and which biomarkers it lacks.</summary>
internal sealed class SegmentNotes
{
    private const int MostNames = 12;

    private readonly List<string> notes;

    public SegmentNotes(
        Findings findings,
        Beat[] beats,
        string? notAf,
        EpochValues[] epochs,
        Exclusion[] exclusions,
        List<(Biomarker Biomarker, Measure Measure)> bare
    )
    {
        bool lacksBeats = findings.Beats is not null && beats.Length == 0;
        string[] barred = [.. bare.Select(entry => entry.Biomarker.Set).Distinct().Where(set => set != BiomarkerCatalogue.Hrv)];
        string? verdict =
            lacksBeats ? Defect.NoBeats.Words()
            : notAf is not null && barred.Length > 0 ? $"{notAf}, so no {string.Join(" or ", barred)} biomarkers"
            : notAf;
        notes = [.. new[] { verdict }.OfType<string>(), .. findings.Warnings];
        notes.AddRange(
            LeftOut(
                exclusions.Where(exclusion =>
                    !(exclusion.Defect == Defect.NotInAf && notAf is not null) && !(exclusion.Defect == Defect.NoBeats && lacksBeats)
                )
            )
        );
        CallForCaution = notes.Count > 0;

        // What follows is ordinary: few recordings have strong f-waves in every lead, or enough beats for every index.
        IGrouping<string, LeadVerdict>[] byLead = [.. epochs.SelectMany(epoch => epoch.Leads).GroupBy(verdict => verdict.Lead)];
        string[] withResidue =
        [
            .. byLead.Where(lead => lead.Any(verdict => verdict.Defect == Defect.VentricularResidue)).Select(lead => lead.Key),
        ];
        string[] weak =
        [
            .. byLead
                .Where(lead => lead.Count(verdict => verdict.Defect is null) < Measure.LeastPassingShare * lead.Count())
                .Select(lead => lead.Key)
                .Except(withResidue),
        ];
        notes.AddRange(withResidue.Length > 0 ? [$"epochs of {List(withResidue)} left out: {Defect.VentricularResidue.Words()}"] : []);
        notes.AddRange(weak.Length > 0 ? [$"no frequency for {List(weak)}: {Defect.WeakFWaves.Words()}"] : []);
        foreach (
            IGrouping<string, (Biomarker Biomarker, Measure Measure)> set in lacksBeats
                ? []
                : bare.Where(entry => notAf is null || entry.Biomarker is HrvBiomarker).GroupBy(entry => entry.Biomarker.Set)
        )
        {
            bool isAllEmpty = set.All(entry => !entry.Measure.IsDefined);
            CallForCaution |=
                (isAllEmpty && set.Key != BiomarkerCatalogue.AvNode)
                || set.Any(entry => entry is { Biomarker.Name: "df_hz", Measure.IsDefined: false });
            notes.AddRange(
                isAllEmpty
                    ? [$"no {set.Key} biomarkers: {set.First().Measure.Reason}"]
                    : set.Where(entry => !entry.Measure.IsDefined)
                        .GroupBy(entry => entry.Measure.Reason, entry => entry.Biomarker.Name)
                        .Select(names => $"no {List([.. names])}: {names.Key}")
            );
        }
    }

    public bool CallForCaution { get; }

    public string Text => string.Join("; ", notes);

    /// <summary>A note for each defect: the leads that it cost, and the time that it cost in all leads.</summary>
    public static IEnumerable<string> LeftOut(IEnumerable<Exclusion> exclusions) =>
        exclusions
            .GroupBy(exclusion => (IsTime: exclusion.Lead is null, exclusion.Defect, exclusion.IsInterpolated))
            .OrderBy(group => group.Key)
            .Select(group =>
                group.Key.IsTime
                    ? Invariant($"{group.Sum(exclusion => exclusion.Time.Seconds):0.#} s left out: {group.Key.Defect.Words()}")
                    : $"{List([.. group.Select(exclusion => exclusion.Lead!).Distinct()])} "
                        + $"{(group.Key.IsInterpolated ? "interpolated" : "left out")}: {group.Key.Defect.Words()}"
            );

    private static string List(string[] names) =>
        names.Length <= MostNames
            ? string.Join(", ", names)
            : $"{string.Join(", ", names[..MostNames])} and {names.Length - MostNames} more";
}
