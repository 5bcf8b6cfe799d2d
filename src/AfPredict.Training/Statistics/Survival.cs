using AfPredict.Scoring;

namespace AfPredict.Training;

/// <summary>The share still free of recurrence just after a time at which someone recurred or was censored.</summary>
internal sealed record SurvivalStep(double Time, int AtRisk, int Events, Estimate Free);

/// <summary>Kaplan-Meier curves of the patients predicted to recur and of the others, and the log-rank test between them.</summary>
internal sealed record Survival(SurvivalStep[] HighRisk, SurvivalStep[] LowRisk, double? LogRankP)
{
    public static Survival Of(IEnumerable<(FollowedPatient Patient, bool IsHighRisk)> patients)
    {
        ILookup<bool, FollowedPatient> groups = patients.ToLookup(entry => entry.IsHighRisk, entry => entry.Patient);
        (FollowedPatient[] high, FollowedPatient[] all) = ([.. groups[true]], [.. groups[true], .. groups[false]]);
        (double excess, double variance) = (0, 0);
        foreach (SurvivalStep step in Curve(all).Where(step => step.AtRisk > 1))
        {
            double share = (double)high.Count(patient => patient.Time >= step.Time) / step.AtRisk;
            excess += high.Count(patient => patient.Time == step.Time && patient.Recurred) - (share * step.Events);
            variance += step.Events * share * (1 - share) * (step.AtRisk - step.Events) / (step.AtRisk - 1);
        }

        return new Survival(Curve(high), Curve([.. groups[false]]), variance > 0 ? Tails.ChiSquared(excess * excess / variance, 1) : null);
    }

    /// <summary>With Greenwood's interval on the log scale.</summary>
    private static SurvivalStep[] Curve(FollowedPatient[] patients)
    {
        (List<SurvivalStep> steps, int atRisk, double free, double variance) = ([], patients.Length, 1, 0);
        foreach (IGrouping<double, FollowedPatient> now in patients.GroupBy(patient => patient.Time).OrderBy(group => group.Key))
        {
            double events = now.Count(patient => patient.Recurred);
            (free, variance) = (free * (1 - (events / atRisk)), variance + (events / (atRisk * (atRisk - events))));
            steps.Add(
                new SurvivalStep(
                    now.Key,
                    atRisk,
                    (int)events,
                    Intervals.Wald(Math.Log(free), Math.Sqrt(variance), most: 0).Select(Math.Exp) with
                    {
                        Value = free,
                    }
                )
            );
            steps[^1] = free > 0 ? steps[^1] : steps[^1] with { Free = Estimate.Of(0) };
            atRisk -= now.Count();
        }

        return [.. steps];
    }
}
