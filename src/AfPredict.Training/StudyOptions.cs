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

    public string Learner { get; init; } = "logistic";

    /// <summary>The L2 penalty on standardised inputs, as scikit-learn's 1/C. Null has it chosen inside the training folds.</summary>
    public double? Penalty { get; init; }

    public AnalysisUnit Unit { get; init; }

    public int Folds { get; init; } = 5;

    public int Repeats { get; init; } = 10;

    public int Seed { get; init; } = 1;

    public void Check()
    {
        string? problem = this switch
        {
            { Folds: < 2 } => "--folds must be at least 2.",
            { Repeats: < 1 or > 1000 } => "--repeats must be from 1 to 1000.",
            { Penalty: not (null or (>= 0 and <= 1e9)) } => "--penalty must be from 0 to 1e9.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        Learners.Named(Learner);
    }
}
