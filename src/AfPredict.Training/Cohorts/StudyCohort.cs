using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Scoring;

namespace AfPredict.Training;

/// <summary>The patients who enter a study, those who do not and why, and the predictors.</summary>
internal sealed record StudyCohort(Outcomes Outcomes, Predictor[] Predictors, Patient[] Patients, ExcludedPatient[] Excluded, IReadOnlyList<string> Warnings)
{
    private const int MostLevels = 12;

    public string[] Inputs => [.. Predictors.SelectMany(predictor => predictor.Inputs)];

    /// <param name="cohort">The table that holds the predictors.</param>
    /// <param name="outcomes">The outcomes of its patients, and of any who were left out of it.</param>
    /// <param name="options">Names the predictors and the unit.</param>
    /// <param name="anyRhythm">Whether segments that are not in AF may be used.</param>
    public static StudyCohort Build(Cohort cohort, Outcomes outcomes, StudyOptions options, bool anyRhythm)
    {
        Table table = cohort.Table;
        var warnings = new List<string>();
        Predictor[] predictors = [.. PredictorChoice.Columns(cohort, options.Features, [outcomes.Column, $"cohort_{outcomes.Column}"])
            .Select(name => Predictor.Describe(table, table.Require(name), BiomarkerCatalogue.Behind(name) is not null))];
        if (predictors.FirstOrDefault(predictor => predictor.Levels?.Count > MostLevels) is { } crowded)
        {
            throw new InputException($"{table.Origin}: column '{crowded.Name}' holds {crowded.Levels!.Count} different words, such as '{crowded.Levels[0]}'; a predictor is a number or one of at most {MostLevels} labels.");
        }

        ILookup<string, int> rows = cohort.Patients.Index().ToLookup(entry => entry.Item, entry => entry.Index);
        (List<Patient> Patients, List<ExcludedPatient> Excluded) Gather()
        {
            (List<Patient> patients, List<ExcludedPatient> excluded) = ([], []);
            foreach ((string id, bool? outcome) in outcomes.ByPatient)
            {
                PatientRows? read = outcome is null ? null : PatientRows.Read(table, rows[id], predictors, anyRhythm);
                patients.AddRange(read?.Segments.Length > 0 ? [new Patient(id, outcome!.Value, options.Unit == AnalysisUnit.Patient ? [read.Pooled] : read.Segments)] : []);
                excluded.AddRange(read?.Segments.Length > 0 ? [] : [new ExcludedPatient(id, read?.Summary() ?? "no outcome is recorded")]);
            }

            return (patients, excluded);
        }

        // A predictor that is the same for everyone can teach nothing, and a model that asked for it would mislead.
        (List<Patient> patients, List<ExcludedPatient> excluded) = Gather();
        Predictor[] ranged = WithRanges(predictors, patients);
        if (patients.Count > 1 && ranged.Where(predictor => !(predictor.Min < predictor.Max)).Select(predictor => predictor.Name).ToArray() is { Length: > 0 } idle)
        {
            predictors = [.. predictors.Where(predictor => !idle.Contains(predictor.Name))];
            warnings.Add($"Left out, being empty or the same for every patient: {string.Join(", ", idle)}.");
            (patients, excluded) = predictors.Length > 0 ? Gather() : throw new InputException($"{table.Origin}: every predictor is empty, or the same for every patient.");
        }

        outcomes.RequireEnough(patients.Select(patient => patient.IsEvent), options.Folds, table.Origin, AfterExclusions(excluded));
        return new StudyCohort(
            outcomes,
            [.. WithRanges(predictors, patients).Select(predictor => predictor.Levels is null ? predictor : predictor with { Min = null, Max = null })],
            [.. patients.OrderBy(patient => patient.Id, StringComparer.OrdinalIgnoreCase)],
            [.. excluded],
            warnings);
    }

    private static string AfterExclusions(List<ExcludedPatient> excluded) => excluded.Count == 0
        ? ""
        : $" once {excluded.Count} are left out (most often: {excluded.CountBy(patient => patient.Reason.Split(';')[0]).MaxBy(pair => pair.Value).Key})";

    /// <summary>For labels, the range of their inputs of 0 or 1.</summary>
    private static Predictor[] WithRanges(Predictor[] predictors, List<Patient> patients)
    {
        int next = 0;
        return [.. predictors.Select(predictor =>
        {
            int[] inputs = [.. predictor.Inputs.Select(_ => next++)];
            double[] values = [.. patients.SelectMany(patient => patient.Rows).SelectMany(row => inputs.Select(input => row[input])).Where(double.IsFinite)];
            return values.Length == 0 ? predictor : predictor with { Min = values.Min(), Max = values.Max() };
        })];
    }
}
