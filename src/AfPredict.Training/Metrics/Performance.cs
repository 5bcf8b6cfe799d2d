using AfPredict.Scoring;

namespace AfPredict.Training;

/// <summary>Patient-level performance: each figure is computed within a repeat and averaged over the repeats.</summary>
internal sealed record Performance(Estimate Auc, Estimate Sensitivity, Estimate Specificity)
{
    public static Performance Of(IReadOnlyList<Repeat> repeats, bool[] outcomes)
    {
        int events = outcomes.Count(isEvent => isEvent), others = outcomes.Length - events;
        double Right(bool isEvent) => repeats.Average(repeat => repeat.Predicted.Where((_, patient) => outcomes[patient] == isEvent).Average(predicted => predicted == isEvent ? 1.0 : 0));
        return new Performance(
            Intervals.CrossValidatedAuc(Math.Min(1, repeats.Average(repeat => new Roc(repeat.Probabilities, outcomes).Auc)), events, others),
            Intervals.Proportion(Right(true), events),
            Intervals.Proportion(Right(false), others));
    }
}
