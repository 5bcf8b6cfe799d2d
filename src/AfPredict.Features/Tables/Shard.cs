using System.Globalization;
using AfPredict.Data;

namespace AfPredict.Features;

/// <summary>One of several consecutive, nearly equal parts of a run's recordings, counted from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1
        && number <= count
            ? new Shard(number, count)
            : throw new InputException($"--shard takes I/N with I from 1 to N, such as 2/8, not '{text}'.");

    public Range Of(int rows) => (int)((long)rows * (Number - 1) / Count)..(int)((long)rows * Number / Count);
}
