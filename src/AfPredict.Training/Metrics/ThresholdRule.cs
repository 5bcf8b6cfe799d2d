namespace AfPredict.Training;

/// <summary>How a threshold is taken from a ROC curve: to reach a wanted sensitivity or specificity, or else by Youden's index.</summary>
internal sealed record ThresholdRule(double? Sensitivity = null, double? Specificity = null)
{
    private const double Rounding = 1e-12;

    public string? Problem =>
        this switch
        {
            { Sensitivity: not null, Specificity: not null } => "Give --sensitivity or --specificity, not both.",
            _ => (Sensitivity ?? Specificity) is null or (> 0 and <= 1)
                ? null
                : "A wanted sensitivity or specificity lies above 0 and up to 1, such as 0.9.",
        };

    public string Description =>
        Sensitivity is not null ? Invariant($"the threshold for a sensitivity of {Sensitivity}")
        : Specificity is not null ? Invariant($"the threshold for a specificity of {Specificity}")
        : "Youden's threshold";

    /// <summary>Of the thresholds that reach the wanted figure, the one that is best on the other.</summary>
    public double Choose(Roc roc)
    {
        if (Sensitivity is null && Specificity is null)
        {
            return roc.YoudenThreshold();
        }

        return roc.ThresholdAt(
            roc.Points.Index()
                .Where(point =>
                    point.Item.Sensitivity >= (Sensitivity ?? 0) - Rounding && point.Item.Specificity >= (Specificity ?? 0) - Rounding
                )
                .MaxBy(point =>
                    Sensitivity is null
                        ? (point.Item.Sensitivity, point.Item.Specificity)
                        : (point.Item.Specificity, point.Item.Sensitivity)
                )
                .Index
        );
    }
}
