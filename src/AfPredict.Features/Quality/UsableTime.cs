namespace AfPredict.Features;

/// <summary>
/// The leads that are kept, the epochs in which all of them are good, and what was left out and why: one time axis for all leads.
/// </summary>
internal sealed record UsableTime(
    int[] Leads,
    Stretch[] Epochs,
    IReadOnlyList<(int Lead, Defect Defect)> DroppedLeads,
    BadStretch[] LeftOut
)
{
    /// <summary>Drops the worst leads for as long as the time that this wins is worth more than they are.</summary>
    /// <param name="quality">Each lead's bad blocks.</param>
    /// <param name="time">The part to cut into epochs.</param>
    /// <param name="epochSeconds">The length aimed at; a good run gives epochs from half to one and a half times as long.</param>
    /// <param name="defectOfAll">What is wrong with a block whatever the lead, such as its rhythm.</param>
    public static UsableTime Choose(LeadQuality quality, Stretch time, double epochSeconds, Func<int, Defect?> defectOfAll)
    {
        int[] blocks = [.. quality.BlocksOf(time)];
        Defect?[] shared = [.. blocks.Select(defectOfAll)];
        ILookup<int, int> byBadness = Enumerable
            .Range(0, quality.Blocks.Length)
            .ToLookup(lead => blocks.Count(block => quality.Blocks[lead][block] is not null));
        UsableTime Keeping(int mostBadBlocks)
        {
            int[] leads = [.. byBadness.Where(group => group.Key <= mostBadBlocks).SelectMany(group => group).Order()];
            Defect?[] defects = [.. blocks.Select((block, index) => leads.Min(lead => quality.Blocks[lead][block]) ?? shared[index])];
            IEnumerable<Stretch> Runs(Defect? defect) =>
                Stretch
                    .Runs(blocks.Length, LeadQuality.BlockSeconds, index => defects[index] == defect)
                    .Select(run => run.Shift(blocks[0] * LeadQuality.BlockSeconds))
                    .Select(run => new Stretch(Math.Max(run.StartSeconds, time.StartSeconds), Math.Min(run.EndSeconds, time.EndSeconds)));
            double least = Math.Min(epochSeconds, Math.Max(time.Seconds, 8)) / 2;
            return new UsableTime(
                leads,
                [.. Runs(null).Where(run => run.Seconds >= least - 1e-6).SelectMany(run => run.Cut(epochSeconds))],
                [
                    .. Enumerable
                        .Range(0, quality.Blocks.Length)
                        .Except(leads)
                        .Select(lead => (lead, Commonest(blocks.Select(block => quality.Blocks[lead][block])))),
                ],
                [
                    .. defects
                        .OfType<Defect>()
                        .Distinct()
                        .SelectMany(defect => Runs(defect).Select(run => new BadStretch(run, defect)))
                        .OrderBy(bad => bad.Time.StartSeconds),
                ]
            );
        }

        // With this power a lead is dropped when it costs an eighth of a 12-lead recording, or two thirds of a 2-lead one.
        return byBadness
            .Select(group => group.Key)
            .OrderDescending()
            .Select(Keeping)
            .MaxBy(choice => choice.Epochs.Sum(epoch => epoch.Seconds) * Math.Pow(choice.Leads.Length, 1.5))!;
    }

    private static Defect Commonest(IEnumerable<Defect?> defects) =>
        defects.OfType<Defect>().CountBy(defect => defect).MaxBy(pair => pair.Value).Key;
}
