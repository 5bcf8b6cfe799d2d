namespace AfPredict.Data.Decoding;

/// <summary>Reads bits, the most significant first. Running out of them is a refusal with the given message.</summary>
internal sealed class BitReader(Stream stream, string cutShort)
{
    private ulong held;
    private int heldBits;

    /// <summary>When set, receives each byte as it is taken, for a checksum.</summary>
    public List<byte>? Taken { get; init; }

    /// <summary>Up to 56 bits.</summary>
    public long Unsigned(int bits)
    {
        for (; heldBits < bits; heldBits += 8)
        {
            byte next = stream.ReadByte() is >= 0 and int value ? (byte)value : throw new InputException(cutShort);
            Taken?.Add(next);
            held = (held << 8) | next;
        }

        heldBits -= bits;
        return (long)((held >> heldBits) & ((1UL << bits) - 1));
    }

    public long Signed(int bits) => bits == 0 ? 0 : Unsigned(bits) << (64 - bits) >> (64 - bits);

    public int Small(int bits) => (int)Unsigned(bits);

    public void SkipToByte() => heldBits = 0;
}
