namespace AfPredict.Features;

/// <summary>A span of time in seconds, its end excluded.</summary>
internal readonly record struct Stretch(double StartSeconds, double EndSeconds)
{
    public double Seconds => EndSeconds - StartSeconds;

    public bool Contains(double seconds) => seconds >= StartSeconds && seconds < EndSeconds;

    public double Overlap(Stretch other) =>
        Math.Max(0, Math.Min(EndSeconds, other.EndSeconds) - Math.Max(StartSeconds, other.StartSeconds));

    public Stretch Shift(double seconds) => new(StartSeconds + seconds, EndSeconds + seconds);

    public Stretch Widen(double seconds) => new(StartSeconds - seconds, EndSeconds + seconds);

    /// <summary>
    /// Consecutive pieces of the given length. A remainder of under half a piece joins the last, so that nothing is lost.
    /// </summary>
    public Stretch[] Cut(double pieceSeconds)
    {
        (double start, double end, int count) = (StartSeconds, EndSeconds, Math.Max(1, (int)((Seconds / pieceSeconds) + 0.5)));
        return count == 1
            ? [this]
            :
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => new Stretch(start + (i * pieceSeconds), i == count - 1 ? end : start + ((i + 1) * pieceSeconds))),
            ];
    }

    /// <summary>The samples that it covers, in a signal of the given length that starts at 0 s.</summary>
    public Range Samples(double rateHz, int length) =>
        Math.Clamp((int)Math.Round(StartSeconds * rateHz), 0, length)..Math.Clamp(
            (int)Math.Round(Math.Max(StartSeconds, EndSeconds) * rateHz),
            0,
            length
        );

    /// <summary>In order, with those that touch or overlap made one.</summary>
    public static List<Stretch> Join(IEnumerable<Stretch> stretches)
    {
        var joined = new List<Stretch>();
        foreach (Stretch next in stretches.OrderBy(stretch => stretch.StartSeconds))
        {
            if (joined.Count > 0 && next.StartSeconds <= joined[^1].EndSeconds + 0.02)
            {
                joined[^1] = joined[^1] with { EndSeconds = Math.Max(joined[^1].EndSeconds, next.EndSeconds) };
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    /// <summary>The runs of true values in a series of equal steps from 0 s.</summary>
    public static IEnumerable<Stretch> Runs(int count, double stepSeconds, Func<int, bool> isSet)
    {
        for (int start = 0; start < count; start++)
        {
            int end = start;
            while (end < count && isSet(end))
            {
                end++;
            }

            if (end > start)
            {
                yield return new Stretch(start * stepSeconds, end * stepSeconds);
                start = end;
            }
        }
    }
}
