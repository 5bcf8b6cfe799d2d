using AfPredict.Data;
using AfPredict.Scoring;

namespace AfPredict.Training;

/// <summary>What to predict, from what, and how to validate it.</summary>
/// <param name="Outcome">The column to predict.</param>
internal sealed record StudyOptions(string Outcome)
{
    /// <summary>The outcome's value that counts as an event; needed unless the values are 0/1, yes/no or true/false.</summary>
    public string? Positive { get; init; }

    /// <summary>Column names, in which * stands for any text. Empty takes the default panel.</summary>
    public IReadOnlyList<string> Features { get; init; } = [];

    /// <summary>Null for an outcome of two values.</summary>
    public OutcomeTiming? Timing { get; init; }

    public string Learner { get; init; } = "logistic";

    /// <summary>Further learners, validated on the same folds and predictors.</summary>
    public IReadOnlyList<string> OtherLearners { get; init; } = [];

    /// <summary>Further sets of predictors, validated on the same folds; or a clinical score on its own.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Versus { get; init; } = [];

    /// <summary>The table's columns for the items of the clinical scores, where they have other names.</summary>
    public IReadOnlyList<(string Item, string Column)> ScoreColumns { get; init; } = [];

    /// <summary>How many predictors to keep; null for all.</summary>
    public int? Select { get; init; }

    public ThresholdRule Threshold { get; init; } = new();

    /// <summary>The L2 penalty on standardised inputs, as scikit-learn's 1/C. Null has it chosen inside the training folds.</summary>
    public double? Penalty { get; init; }

    public AnalysisUnit Unit { get; init; }

    public int Folds { get; init; } = 5;

    public int Repeats { get; init; } = 10;

    public int Seed { get; init; } = 1;

    public bool LeaveOneOut { get; init; }

    /// <summary>The column of centres, each of which is left out in turn.</summary>
    public string? Group { get; init; }

    public int Permutations { get; init; }

    /// <summary>Whether the papers' procedure is run too.</summary>
    public bool Published { get; init; }

    public bool IsKFold => !LeaveOneOut && Group is null;

    /// <summary>Only k-fold validation has other folds to draw.</summary>
    public int RepeatCount => IsKFold ? Repeats : 1;

    public int LeastPerClass => IsKFold ? Folds : 4;

    public IReadOnlyList<string> AllPatterns => [.. Features, .. Versus.SelectMany(set => set)];

    public Recipe RecipeFor(IReadOnlyList<Predictor> predictors, string? learner = null) =>
        new(Learners.Named(learner ?? Learner)(this), Select is int count ? new Selection(predictors, count) : null, Threshold);

    public void Check()
    {
        string? problem = this switch
        {
            { Folds: < 2 } => "--folds must be at least 2.",
            { Repeats: < 1 or > 1000 } => "--repeats must be from 1 to 1000.",
            { Penalty: not (null or (>= 0 and <= 1e9)) } => "--penalty must be from 0 to 1e9.",
            { Penalty: not null } when !OtherLearners.Append(Learner).Contains("logistic", StringComparer.OrdinalIgnoreCase) =>
                "--penalty applies to the logistic learner only.",
            { Select: < 1 } => "--select must be at least 1.",
            { Permutations: < 0 or > 100_000 } => "--permutations must be from 0 to 100000.",
            { LeaveOneOut: true, Group: not null } => "Give --leave-one-out or --group, not both.",
            _ => Threshold.Problem,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        foreach (string learner in OtherLearners.Prepend(Learner))
        {
            Learners.Named(learner);
        }
    }
}
