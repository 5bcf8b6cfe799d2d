using System.Runtime.CompilerServices;
using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>
/// A lead made safe to filter, at its own rate: gaps and flat stretches are bridged by straight lines, and pacing spikes are cut out.
/// <paramref name="Defects"/> says where it must not be trusted, in seconds from its first sample.
/// </summary>
internal sealed record RepairedLead(float[] Samples, IReadOnlyList<BadStretch> Defects)
{
    /// <summary>Longer than the isoelectric line between two beats of a coarsely quantised ECG.</summary>
    private const double FlatSeconds = 1.5;

    private const double SpikeHalfWidthSeconds = 0.006;

    public static RepairedLead Of(ReadOnlySpan<float> lead, double rateHz)
    {
        (float[] samples, IReadOnlyList<BadStretch> gaps) = Bridged(lead, rateHz);
        (float Min, float Max)[] blocks = BlockRanges(samples, (int)(2 * rateHz));
        BadStretch[] clipped =
        [
            .. ClippedRuns(samples, blocks, rateHz)
                .Select(run => new BadStretch(new Stretch(run.Start / rateHz, run.End / rateHz), Defect.Clipped)),
        ];
        RemoveSpikes(samples, rateHz, Stats.Median(blocks.Select(block => (double)block.Max - block.Min)));
        return new RepairedLead(samples, [.. gaps, .. clipped]);
    }

    /// <summary>With its gaps and flat stretches bridged, and every other sample as it was.</summary>
    public static RepairedLead Bridged(ReadOnlySpan<float> lead, double rateHz)
    {
        float[] samples = lead.ToArray();
        var defects = new List<BadStretch>();
        void Mark(int start, int end, Defect defect) => defects.Add(new BadStretch(new Stretch(start / rateHz, end / rateHz), defect));
        bool hasGaps = float.IsNaN(Vectors.Mean(samples));
        for (int start = 0, end; hasGaps && start < samples.Length; start = end + 1)
        {
            for (end = start; end < samples.Length && float.IsNaN(samples[end]); end++) { }

            if (end > start)
            {
                Mark(start, end, Defect.Missing);
            }
        }

        int flatSamples = Math.Min(samples.Length, (int)(FlatSeconds * rateHz));
        for (int probe = 0; probe < samples.Length; probe += Math.Max(1, flatSamples / 2))
        {
            (int start, int end) = RunAround(samples, probe);
            if (end - start >= flatSamples && !float.IsNaN(samples[probe]))
            {
                Mark(start, end, Defect.Flat);
                samples.AsSpan(start..end).Fill(float.NaN);
            }
        }

        if (defects.Count > 0)
        {
            Bridge(samples);
        }

        return new RepairedLead(samples, defects);
    }

    private static (int Start, int End) RunAround(ReadOnlySpan<float> samples, int at)
    {
        int start = at,
            end = at + 1;
        for (; start > 0 && samples[start - 1] == samples[at]; start--) { }

        for (; end < samples.Length && samples[end] == samples[at]; end++) { }

        return (start, end);
    }

    private static void Bridge(Span<float> samples)
    {
        for (int start = 0, end; start < samples.Length; start = end + 1)
        {
            for (end = start; end < samples.Length && float.IsNaN(samples[end]); end++) { }

            float after = end < samples.Length ? samples[end]
                : start > 0 ? samples[start - 1]
                : 0,
                before = start > 0 ? samples[start - 1] : after;
            for (int i = start; i < end; i++)
            {
                samples[i] = float.Lerp(before, after, (i - start + 1f) / (end - start + 1));
            }
        }
    }

    private static (float Min, float Max)[] BlockRanges(float[] samples, int length) =>
        [
            .. Enumerable
                .Range(0, Math.Max(1, samples.Length / length))
                .Select(block =>
                    Vectors.Range(
                        samples.AsSpan((block * length)..((block + 2) * length > samples.Length ? samples.Length : (block + 1) * length))
                    )
                ),
        ];

    /// <summary>Runs at the lead's very highest or lowest value. One short run is merely a rounded peak; a long one, or several, is a rail.</summary>
    private static IEnumerable<(int Start, int End)> ClippedRuns(float[] samples, (float Min, float Max)[] blocks, double rateHz)
    {
        (float min, float max) = (blocks.Min(block => block.Min), blocks.Max(block => block.Max));
        double typical = Stats.Median(Enumerable.Range(0, 101).Select(i => (double)samples[(int)((samples.Length - 1L) * i / 100)]));
        foreach (float rail in new[] { min, max }.Where(rail => Math.Abs(rail - typical) > 0.1 * (max - min)))
        {
            var runs = new List<(int Start, int End)>();
            for (int at = Array.IndexOf(samples, rail); at >= 0;)
            {
                (int Start, int End) run = RunAround(samples, at);
                if (run.End - run.Start >= Math.Max(3, 0.01 * rateHz))
                {
                    runs.Add(run);
                }

                at = Array.IndexOf(samples, rail, run.End);
            }

            foreach ((int Start, int End) run in runs.Where(run => runs.Count >= 3 || run.End - run.Start > 0.08 * rateHz))
            {
                yield return run;
            }
        }
    }

    /// <summary>A spike stands as high above its near neighbours as above its far ones; even a narrow R wave stands about half as high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RemoveSpikes(float[] samples, double rateHz, double typicalRange)
    {
        int near = (int)Math.Round(SpikeHalfWidthSeconds * rateHz),
            far = 3 * near;
        if (rateHz < 200 || samples.Length < 4 * far)
        {
            return;
        }

        float[] probes = new float[500];
        for (int probe = 0; probe < probes.Length; probe++)
        {
            probes[probe] = Math.Abs(Prominence(samples, near + (int)((samples.Length - (2L * near)) * probe / probes.Length), near));
        }

        float least = (float)Math.Max(0.12 * typicalRange, 10 * Stats.QuantileInPlace(probes.AsSpan(), 0.5));
        for (int i = far; i < samples.Length - far; i++)
        {
            float height = Prominence(samples, i, near);
            if (Math.Abs(height) <= least)
            {
                continue;
            }

            bool isTip = true;
            for (int other = i + 1; other <= i + near; other++)
            {
                isTip &= Math.Abs(Prominence(samples, other, near)) <= Math.Abs(height);
            }

            bool fallsBothWays = Math.Min((samples[i] - samples[i - near]) / height, (samples[i] - samples[i + near]) / height) > 0.5;
            if (isTip && fallsBothWays && Math.Abs(height) > 0.8 * Math.Abs(Prominence(samples, i, far)))
            {
                samples.AsSpan((i - near)..(i + near + 1)).Fill(float.NaN);
                Bridge(samples.AsSpan((i - near - 1)..(i + near + 2)));
            }
        }
    }

    private static float Prominence(float[] samples, int at, int reach) =>
        samples[at] - (0.5f * (samples[at - reach] + samples[at + reach]));
}
