using AfPredict.Data.Tables;
using AfPredict.Features;

namespace AfPredict.Scoring;

/// <summary>What a model gets of one patient. Training and scoring both build it here, so they cannot differ.</summary>
/// <param name="Segments">The inputs of each usable row, NaN where missing.</param>
/// <param name="Notes">Why rows were left out, and the cautions on those that were kept.</param>
internal sealed record PatientRows(double[][] Segments, IReadOnlyList<string> Notes)
{
    /// <summary>Null unless the rows came from recordings.</summary>
    public SignalQuality? Signal { get; private init; }

    /// <summary>Each input's mean over the rows that have it.</summary>
    public double[] Pooled =>
        field ??= [
            .. Segments[0]
                .Select((_, input) => Segments.Select(row => row[input]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()),
        ];

    /// <param name="table">A feature table, or a plain table of predictors.</param>
    /// <param name="rows">The patient's rows.</param>
    /// <param name="predictors">Columns of the table.</param>
    /// <param name="anyRhythm">Whether segments that are not in AF may be used.</param>
    public static PatientRows Read(Table table, IEnumerable<int> rows, IReadOnlyList<Predictor> predictors, bool anyRhythm)
    {
        (List<double[]> segments, List<string> notes, List<int> used) = ([], [], []);
        bool fromRecordings = FeatureTable.IsOne(table) && predictors.Any(predictor => predictor.IsBiomarker);
        int[] columns = [.. predictors.Select(predictor => table.Require(predictor.Name))];
        foreach (int row in rows)
        {
            string reason = fromRecordings ? table[row, table.Require(FeatureTable.ReasonColumn)] : "";
            if (columns.All(column => table.IsMissing(row, column)) || (fromRecordings && !IsUsable(table, row, predictors, anyRhythm)))
            {
                notes.Add(reason.Length > 0 ? reason : "every predictor is missing");
                continue;
            }

            segments.Add([.. predictors.SelectMany((predictor, index) => predictor.Read(table, row, columns[index]))]);
            used.Add(row);
            if (fromRecordings && Has(ResultStatus.Caution, table, row))
            {
                notes.Add(reason);
            }
        }

        return new PatientRows([.. segments], [.. notes.Distinct()]) { Signal = fromRecordings ? SignalQuality.Of(table, used) : null };
    }

    /// <summary>The notes as one text; a long recording may have hundreds.</summary>
    public string Summary() =>
        string.Join("; ", Notes.Take(3)) + (Notes.Count > 3 ? $"; and {Notes.Count - 3} more remarks on other segments" : "");

    private static bool Has(ResultStatus status, Table table, int row) =>
        table[row, table.Require(FeatureTable.StatusColumn)].Equals(status.Code(), StringComparison.OrdinalIgnoreCase);

    private static bool IsUsable(Table table, int row, IReadOnlyList<Predictor> predictors, bool anyRhythm)
    {
        // A set with nothing to show means that the signal failed; filling it all in would make a number out of nothing.
        bool lacksASet = predictors
            .Where(predictor => predictor.IsBiomarker)
            .GroupBy(predictor => BiomarkerCatalogue.Behind(predictor.Name)?.Set, predictor => table.Require(predictor.Name))
            .Any(set => set.All(column => table.IsMissing(row, column)) && (set.Count() > 1 || !Has(ResultStatus.Ok, table, row)));
        bool isOutsideAf = table.Find(FeatureTable.AfFractionColumn) is int af && table.Number(row, af) < SegmentBuilder.LeastAfFraction;
        return !Has(ResultStatus.Refused, table, row) && !lacksASet && (anyRhythm || !isOutsideAf);
    }
}
