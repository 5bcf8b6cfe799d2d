namespace AfPredict.Scoring;

/// <summary>One predictor of a scored patient.</summary>
public sealed class PredictorValue
{
    internal PredictorValue(Predictor predictor, ReadOnlySpan<double> inputs, double contribution)
    {
        (Name, Imputed, Min, Max) = (predictor.Name, double.IsNaN(inputs[0]), predictor.Min, predictor.Max);
        int level = inputs.IndexOf(1) + 1;
        (Value, Label) =
            Imputed ? (null, null)
            : predictor.Levels is null ? (inputs[0], null)
            : ((double?)null, predictor.Levels[level]);
        Contribution = double.IsFinite(contribution) ? Math.Round(contribution, 4) + 0.0 : null;
    }

    /// <summary>Its column.</summary>
    public string Name { get; }

    /// <summary>Null for a label, and where it was imputed.</summary>
    public double? Value { get; }

    /// <summary>Null for a number, and where it was imputed.</summary>
    public string? Label { get; }

    /// <summary>Whether it was missing, and the training median stood in.</summary>
    public bool Imputed { get; }

    /// <summary>The least value in training; null for a label.</summary>
    public double? Min { get; }

    /// <summary>The greatest.</summary>
    public double? Max { get; }

    /// <summary>0 at the least value in training and 1 at the greatest.</summary>
    public double? PlaceInRange => Max > Min ? (Value - Min) / (Max - Min) : null;

    /// <summary>
    /// How much higher the log odds are than with the training median in its place; null where the probability rounds to 0 or 1.
    /// </summary>
    public double? Contribution { get; }
}
