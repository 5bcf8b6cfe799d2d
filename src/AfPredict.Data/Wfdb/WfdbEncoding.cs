using System.Buffers.Binary;

namespace AfPredict.Data.Wfdb;

/// <summary>A way of packing samples, from signal(5): whole groups of <c>GroupSamples</c> take <c>GroupBytes</c>.</summary>
internal sealed record WfdbEncoding(int GroupSamples, int GroupBytes, int InvalidSample, WfdbEncoding.Decoder Decode)
{
    private static readonly Dictionary<int, WfdbEncoding> Formats = new()
    {
        [16] = new(1, 2, short.MinValue, Decode16),
        [212] = new(2, 3, -2048, Decode212),
    };

    /// <summary>Fills <paramref name="samples"/>, whose length is a whole number of groups.</summary>
    public delegate void Decoder(ReadOnlySpan<byte> bytes, Span<int> samples);

    public static WfdbEncoding Of(int format, string headerPath) => Formats.GetValueOrDefault(format)
        ?? throw new InputException($"{headerPath}: WFDB format {format} is not supported; formats {string.Join(" and ", Formats.Keys)} are.");

    /// <summary>A last, partial group counts for the samples that it holds whole.</summary>
    public long SamplesIn(long bytes) => bytes * GroupSamples / GroupBytes;

    private static void Decode16(ReadOnlySpan<byte> bytes, Span<int> samples)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = BinaryPrimitives.ReadInt16LittleEndian(bytes[(2 * i)..]);
        }
    }

    /// <summary>The middle byte holds the high four bits of both 12-bit samples.</summary>
    private static void Decode212(ReadOnlySpan<byte> bytes, Span<int> samples)
    {
        for (int i = 0, at = 0; i < samples.Length; i += 2, at += 3)
        {
            samples[i] = (bytes[at] | (bytes[at + 1] << 8)) << 20 >> 20;
            samples[i + 1] = (bytes[at + 2] | (bytes[at + 1] >> 4 << 8)) << 20 >> 20;
        }
    }
}
