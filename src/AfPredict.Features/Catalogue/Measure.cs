namespace AfPredict.Features;

/// <summary>A biomarker's value, or the reason why it has none. It can hold nothing but a finite number.</summary>
internal readonly record struct Measure
{
    /// <summary>
    /// Noise passes a quality limit in an odd epoch, so a value that rests on one must have passed in this share of them.
    /// </summary>
    public const double LeastPassingShare = 0.3;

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
    /// The mean, if <see cref="LeastPassingShare"/> of the time has a value; otherwise the commonest reason.
    /// </summary>
    public static Measure MeanOfEnough((Measure Measure, double Seconds)[] epochs, string reasonIfEmpty) =>
        Mean(
            epochs.Sum(epoch => epoch.Measure.IsDefined ? epoch.Seconds : 0) < LeastPassingShare * epochs.Sum(epoch => epoch.Seconds)
                ? epochs.Where(epoch => !epoch.Measure.IsDefined)
                : epochs,
            reasonIfEmpty
        );

    public Measure Select(Func<double, double> convert) => IsDefined ? convert(Value) : this;
}
