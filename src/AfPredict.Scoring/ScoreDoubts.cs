using AfPredict.Features;

namespace AfPredict.Scoring;

/// <summary>The reasons to doubt, or not to give, a model's probability for one patient.</summary>
internal sealed class ScoreDoubts
{
    /// <summary>A value this many training ranges beyond the range is in another unit, or mistyped.</summary>
    private const double AbsurdRanges = 10;

    private readonly List<string> cautions = [];

    public ScoreDoubts(ModelCard card, PatientRows patient)
    {
        (double[] values, int input, List<string> missing) = (patient.Pooled, 0, []);
        foreach (Predictor predictor in card.Predictors)
        {
            double value = values[input];
            input += predictor.Inputs.Count();
            if (double.IsNaN(value))
            {
                missing.Add(predictor.Name);
            }
            else if (
                predictor is { Min: double min, Max: double max }
                && Math.Max(min - value, value - max) is double beyond
                && beyond > 1e-6 * (max - min)
            )
            {
                string words = Invariant($"{predictor.Name} is {value:G4}, outside the training range of {min:G4} to {max:G4}");
                Refusal ??= beyond > AbsurdRanges * (max - min) ? $"{words}, and too far to be plausible" : null;
                cautions.Add(words);
            }
        }

        Refusal ??= 2 * missing.Count > card.Predictors.Count ? $"most predictors are missing: {string.Join(", ", missing)}" : null;
        IEnumerable<string> differences = card.Recordings is { } trained && patient.Signal is { } signal ? trained.Differences(signal) : [];
        string?[] others =
        [
            missing.Count > 0 ? $"{string.Join(", ", missing)} missing, and imputed from the training cohort" : null,
            patient.Notes.Count > 0 ? patient.Summary() : null,
            .. differences,
            card.Simulated ? "the model was trained on simulated data" : null,
            card.Performance.Auc.Low > 0.5 ? null : "in validation the model was not shown to do better than chance",
            card.AlgorithmVersion is int version && version != Biomarkers.AlgorithmVersion
                ? $"the model's biomarkers came from algorithm version {version}, and this is version {Biomarkers.AlgorithmVersion}"
                : null,
        ];
        cautions.AddRange(others.OfType<string>());
    }

    public string? Refusal { get; }

    public IReadOnlyList<string> Cautions => cautions;
}
