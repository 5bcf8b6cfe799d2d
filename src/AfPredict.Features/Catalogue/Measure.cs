namespace AfPredict.Features;

/// <summary>A biomarker's value, or the reason why it has none. It can hold nothing but a finite number.</summary>
internal readonly record struct Measure
{
    private Measure(double value, string? reason) => (Value, Reason) = (value, reason);

    /// <summary>NaN where undefined.</summary>
    public double Value { get; }

    public string? Reason { get; }

    public bool IsDefined => Reason is null;

    public static implicit operator Measure(double value) => Of(value, "the signal does not vary");

    public static Measure Of(double value, string reasonIfNotFinite) =>
        double.IsFinite(value) ? new(value, null) : Undefined(reasonIfNotFinite);

    public static Measure Undefined(string reason) => new(double.NaN, reason);

    /// <summary>The weighted mean of the defined values; where there is none, the commonest reason.</summary>
    public static Measure Mean(IEnumerable<(Measure Measure, double Weight)> parts, string reasonIfEmpty)
    {
        (double sum, double total, List<string>? reasons) = (0, 0, null);
        foreach ((Measure measure, double weight) in parts)
        {
            if (measure.Reason is null)
            {
                (sum, total) = (sum + (weight * measure.Value), total + weight);
            }
            else
            {
                (reasons ??= []).Add(measure.Reason);
            }
        }

        return total > 0 ? sum / total : Undefined(reasons?.CountBy(reason => reason).MaxBy(pair => pair.Value).Key ?? reasonIfEmpty);
    }

    /// <summary>
    /// Noise passes a quality limit in an odd epoch, so a value that rests on one must have passed in about a third of the time.
    /// </summary>
    public static Measure MeanOfEnough((Measure Measure, double Seconds)[] epochs, string reasonIfEmpty) =>
        Mean(
            epochs.Sum(epoch => epoch.Measure.IsDefined ? epoch.Seconds : 0) < 0.3 * epochs.Sum(epoch => epoch.Seconds)
                ? epochs.Where(epoch => !epoch.Measure.IsDefined)
                : epochs,
            reasonIfEmpty
        );

    public Measure Select(Func<double, double> convert) => IsDefined ? convert(Value) : this;
}
