using AfPredict.Data.Tables;
using AfPredict.Data.Text;

namespace AfPredict.Features;

/// <summary>The segments of one row of a cohort, with what went wrong where its recording gave nothing.</summary>
internal sealed record RecordingResult(Cohort Cohort, int Row, IReadOnlyList<BiomarkerSegment> Segments)
{
    public string Patient => Cohort.Patients[Row];

    public bool IsRefused => Segments.All(segment => segment.Status == ResultStatus.Refused);
}

/// <summary>The table <c>features.csv</c>: a row for each segment of each recording of a cohort.</summary>
internal static class FeatureTable
{
    public const string SegmentColumn = "segment";
    public const string StatusColumn = "status";
    public const string ReasonColumn = "reason";
    public const string DurationColumn = "duration_s";
    public const string AfFractionColumn = "af_fraction";

    /// <summary>The columns that follow the cohort's own, ahead of the biomarkers.</summary>
    public static IReadOnlyList<string> OwnColumns { get; } =
    [SegmentColumn, Cohort.StartColumn, StatusColumn, ReasonColumn, DurationColumn, AfFractionColumn];

    public static bool IsOne(Table table) =>
        new[] { SegmentColumn, StatusColumn, ReasonColumn }.All(column => table.Find(column) is not null);

    /// <summary>Every row of the cohorts, or of one shard, in order. A recording that cannot be read gives one refused segment.</summary>
    public static IEnumerable<RecordingResult> Compute(IReadOnlyList<Cohort> cohorts, RecordingAnalysis analysis, Shard? shard = null)
    {
        SegmentCache? cache = analysis.CacheFolder is null ? null : new SegmentCache(analysis.CacheFolder, analysis);
        RecordingResult One(Cohort cohort, int row, Func<Findings> analyse)
        {
            IReadOnlyList<BiomarkerSegment> Segments() => [.. new SegmentBuilder(analyse(), analysis.Settings).Segments()];
            return new RecordingResult(cohort, row, cache?.Get(cohort.RecordingPath(row), cohort.Span(row), Segments) ?? Segments());
        }

        return CohortRun.Each(
            cohorts,
            analysis,
            One,
            (cohort, row, problem) => new RecordingResult(cohort, row, [BiomarkerSegment.Refusal(problem)]),
            shard
        );
    }

    public static Table Build(string origin, IReadOnlyList<RecordingResult> results, BiomarkerSettings settings)
    {
        var columns = FeatureColumns.Of(results);
        string[] biomarkers = columns.Biomarkers(settings);
        return Table.Create(
            origin,
            columns.Headings(settings),
            results.SelectMany(result =>
                result.Segments.Select(
                    (segment, index) =>
                        (string[])
                            [
                                .. columns.Carried.Select(column => Carry(result, column, segment)),
                                double.IsNaN(segment.StartSeconds) ? "" : Invariant($"{index + 1}"),
                                NumberStyle.Format(Math.Round(segment.StartSeconds, 6)),
                                segment.Status.Code(),
                                segment.Reason,
                                NumberStyle.Format(Math.Round(segment.EndSeconds - segment.StartSeconds, 3)),
                                NumberStyle.Format(Math.Round(segment.AfFraction, 3)),
                                .. biomarkers.Select(name =>
                                    segment.Values.TryGetValue(name, out double value) ? Invariant($"{value:G9}") : ""
                                ),
                            ]
                )
            )
        );
    }

    public static string Code(this ResultStatus status) =>
        status switch
        {
            ResultStatus.Ok => "ok",
            ResultStatus.Caution => "caution",
            _ => "refused",
        };

    private static string Carry(RecordingResult result, string name, BiomarkerSegment segment) =>
        result.Cohort.Table.Find(name) is not int column ? ""
        : column == result.Cohort.PatientColumn ? result.Patient
        : column == result.Cohort.Table.Find(Cohort.EndColumn) && double.IsFinite(segment.EndSeconds)
            ? NumberStyle.Format(Math.Round(segment.EndSeconds, 6))
        : result.Cohort.Table.PortableCell(result.Row, column);
}
