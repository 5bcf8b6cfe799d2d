using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AfPredict.Signals;

/// <summary>
/// The diagonal lines of a recurrence plot, above its line of identity, with an embedding of 2, a delay of 1 and the Euclidean norm.
/// The plot is never held: each diagonal is made and read 64 points at a time. NaN in the series is a gap.
/// </summary>
/// <param name="Vectors">The number of embedded vectors.</param>
/// <param name="Points">The recurrent pairs.</param>
/// <param name="PointsInLines">Those that lie in a line of two or more.</param>
/// <param name="LongestLine">0 where nothing recurs.</param>
internal readonly record struct Recurrence(long Vectors, long Points, long PointsInLines, int LongestLine)
{
    private const int Word = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Recurrence Of(ReadOnlySpan<double> series, double radius)
    {
        double[] padded = [.. series, .. Enumerable.Repeat(double.NaN, (2 * Word) + 1)];
        (long vectors, long points, long lines, long longLines, int longest) = (0, 0, 0, 0, 0);
        for (int offset = 1; offset < series.Length; offset++)
        {
            vectors += double.IsNaN(series[offset - 1] + series[offset]) ? 0 : 1;
            (ulong previous, int run) = (0, 0);
            for (int start = 0; start + offset < series.Length; start += Word)
            {
                ulong near = Near(padded, start, start + offset, radius * radius);
                ulong oneBack = (near << 1) | (previous >> 63), twoBack = (near << 2) | (previous >> 62);
                points += BitOperations.PopCount(near);
                lines += BitOperations.PopCount(near & ~oneBack);
                longLines += BitOperations.PopCount(near & oneBack & ~twoBack);

                // A line may run on from the word before, and into the next.
                longest = Math.Max(longest, run + BitOperations.TrailingZeroCount(~near));
                run = near == ulong.MaxValue ? run + Word : BitOperations.LeadingZeroCount(~near);
                for (int inside = 0; longest < Word && (previous = inside == 0 ? near : previous & (previous << 1)) != 0;)
                {
                    longest = Math.Max(longest, ++inside);
                }

                previous = near;
            }
        }

        return new Recurrence(vectors, points, points - (lines - longLines), longest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Near(double[] series, int first, int second, double squaredRadius)
    {
        ref double x = ref series[first];
        ref double y = ref series[second];
        ulong bits = 0;
        for (nuint i = 0; i < Word; i += (nuint)Vector256<double>.Count)
        {
            Vector256<double> now = Vector256.LoadUnsafe(ref x, i) - Vector256.LoadUnsafe(ref y, i), next = Vector256.LoadUnsafe(ref x, i + 1) - Vector256.LoadUnsafe(ref y, i + 1);
            bits |= (ulong)Vector256.LessThanOrEqual((now * now) + (next * next), Vector256.Create(squaredRadius)).ExtractMostSignificantBits() << (int)i;
        }

        return bits;
    }
}
