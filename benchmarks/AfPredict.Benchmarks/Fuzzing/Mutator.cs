using System.Text;

namespace AfPredict.Benchmarks;

/// <summary>Damages bytes as disks, transfers and faulty exporters do. One seed always gives the same damage.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly string[] Numbers =
    [
        "0",
        "-1",
        "1",
        "2",
        "3",
        "255",
        "65536",
        "99999999",
        "2147483647",
        "4294967296",
        "9223372036854775807",
        "1e-9",
        "1e308",
        "NaN",
        "0.5",
        "",
    ];

    private static readonly int[] Words = [0, 1, -1, 0x7F, 0x80, 0x7FFF, 0x8000, 0xFFFF, 0x0100_0000, int.MaxValue, int.MinValue];

    private readonly Random random = new(seed);

    public int Below(int count) => random.Next(count);

    public byte[] Mutate(byte[] bytes)
    {
        for (int left = 1 + Below(3); left > 0 && bytes.Length > 0; left--)
        {
            // Headers come first, and hold most of what a reader must distrust.
            int at = Below(Below(2) == 0 ? Math.Min(bytes.Length, 2048) : bytes.Length),
                span = 1 + Below(64),
                other = Below(bytes.Length);
            bytes = Below(9) switch
            {
                0 => Replace(bytes, at, 1, [(byte)(bytes[at] ^ (1 << Below(8)))]),
                1 => Replace(bytes, at, 1, [(byte)Below(256)]),
                2 or 3 => Overwrite(bytes, at & ~1, BitConverter.GetBytes(Words[Below(Words.Length)])[..(2 << Below(2))]),
                4 => Below(3) == 0 ? bytes[..at] : Replace(bytes, at, span, []),
                5 => Replace(bytes, at, 0, bytes[other..Math.Min(bytes.Length, other + span)]),
                6 => Replace(bytes, at, 1, [bytes[other]]),
                _ => ChangeNumber(bytes, at),
            };
        }

        return bytes;
    }

    private static byte[] Replace(byte[] bytes, int at, int count, byte[] with) =>
        [.. bytes.AsSpan(0, at), .. with, .. bytes.AsSpan(Math.Min(bytes.Length, at + count))];

    private static byte[] Overwrite(byte[] bytes, int at, byte[] with) => Replace(bytes, at, with.Length, with);

    /// <summary>Either in place, as a field of fixed width needs, or moving what follows.</summary>
    private byte[] ChangeNumber(byte[] bytes, int from)
    {
        int at = from + Math.Max(0, bytes.AsSpan(from).IndexOfAnyInRange((byte)'0', (byte)'9'));
        int digits = Math.Max(0, bytes.AsSpan(at).IndexOfAnyExceptInRange((byte)'0', (byte)'9'));
        string number = Numbers[Below(Numbers.Length)];
        return Below(2) == 0
            ? Overwrite(bytes, at, Encoding.ASCII.GetBytes(number.PadRight(digits)))
            : Replace(bytes, at, digits, Encoding.ASCII.GetBytes(number));
    }
}
