using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Scoring;

namespace AfPredict.Training;

/// <summary>What a reader of a study should know before trusting it, in plain words.</summary>
internal static class StudyWarnings
{
    public static IEnumerable<string> Of(Study study) => new[]
    {
        study.Card.Simulated ? ModelCard.SimulatedNotice : null,
        study.Performance.Auc.Low > 0.5 ? null : "The AUC's interval includes 0.5: this study does not show that the model is better than chance.",
        study.Cohort.Excluded.Length == 0 ? null : $"{study.Cohort.Excluded.Length} of {study.Cohort.Excluded.Length + study.Card.Patients} patients were left out.",
        FewEvents(study),
        Imputed(study),
        RareLabels(study),
        PooledPhases(study.Input.Table),
        UnknownSettings(study),
    }.OfType<string>().Concat(study.Cohort.Warnings);

    private static string? FewEvents(Study study)
    {
        double perInput = (double)Math.Min(study.Card.Events, study.Card.Patients - study.Card.Events) / study.Cohort.Inputs.Length;
        return perInput >= 10 ? null : Invariant($"The smaller class has {perInput:0.#} patients for each coefficient, under the customary 10, so the coefficients are unstable.");
    }

    private static string? Imputed(Study study)
    {
        string[] counts = [.. study.Cohort.Inputs
            .Select((name, input) => (name, Count: study.Cohort.Patients.Count(patient => patient.Rows.All(row => double.IsNaN(row[input])))))
            .Where(entry => entry.Count > 0).OrderByDescending(entry => entry.Count).Select(entry => $"{entry.name} ({entry.Count})")];
        return counts.Length == 0 ? null : $"Missing values were imputed by the training median, for this many patients: {string.Join(", ", counts.Take(10))}{(counts.Length > 10 ? " and more" : "")}.";
    }

    private static string? RareLabels(Study study)
    {
        Table table = study.Input.Table.Table;
        string[] rare = [.. study.Cohort.Predictors.SelectMany(predictor => (predictor.Levels ?? [])
            .Where(level => study.Input.Table.Patients.Where((_, row) => level.Equals(table[row, table.Require(predictor.Name)], StringComparison.OrdinalIgnoreCase)).Distinct().Count() < 3)
            .Select(level => $"'{level}' in {predictor.Name}"))];
        return rare.Length == 0 ? null : $"These labels are given to one or two patients only, so check that they are not mistyped: {string.Join(", ", rare)}.";
    }

    private static string? PooledPhases(Cohort cohort) =>
        cohort.Table.Find(Cohort.PhaseColumn) is int phase && cohort.Patients.Select((_, row) => cohort.Table[row, phase]).Distinct(StringComparer.OrdinalIgnoreCase).Count() > 1
            ? "Rows of different phases were pooled. To predict before ablation keep only the baseline rows; to use the changes between phases, run track first."
            : null;

    private static string? UnknownSettings(Study study) => study.Card.BiomarkerSettings is null && study.Cohort.Predictors.Any(predictor => predictor.IsBiomarker)
        ? $"There is no {Path.GetFileName(SettingsFile.PathBeside(study.Input.Table.Table.Origin))} beside the table, so the model can score rows of predictors but not recordings."
        : null;
}
