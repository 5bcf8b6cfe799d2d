using System.Text;

namespace AfPredict.Benchmarks;

/// <summary>A small DICOM waveform: leads II and III, stored as 1, 2, padding and 3, -4, 5, in steps of 5 µV above 10 µV.</summary>
internal static class DicomSample
{
    /// <summary>With explicit types its sequences have closing marks; with implicit types they have lengths.</summary>
    public static byte[] Bytes(bool hasTypes)
    {
        static byte[] Tag(uint tag) => BitConverter.GetBytes(uint.RotateLeft(tag, 16));
        static byte[] Words(params short[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
        byte[] Element(uint tag, string type, byte[] value, int? length = null) =>
            [
                .. Tag(tag),
                .. hasTypes || tag >> 16 == 2
                    ? Encoding
                        .ASCII.GetBytes(type)
                        .Concat(
                            type is "SQ" or "OW" ? [0, 0, .. BitConverter.GetBytes(length ?? value.Length)] : Words((short)value.Length)
                        )
                    : BitConverter.GetBytes(value.Length),
                .. value,
            ];
        byte[] Text(uint tag, string type, string text) =>
            Element(tag, type, Encoding.ASCII.GetBytes(text.PadRight((text.Length + 1) & ~1)));
        byte[] Item(byte[] item) =>
            hasTypes
                ? [.. Tag(0xFFFE_E000), .. Words(-1, -1), .. item, .. Tag(0xFFFE_E00D), .. Words(0, 0)]
                : [.. Tag(0xFFFE_E000), .. BitConverter.GetBytes(item.Length), .. item];
        byte[] Sequence(uint tag, params byte[][] items) =>
            Element(tag, "SQ", [.. items.SelectMany(Item), .. hasTypes ? [.. Tag(0xFFFE_E0DD), .. Words(0, 0)] : Array.Empty<byte>()], -1);
        byte[] Lead(string code) =>
            [
                .. Sequence(0x003A_0208, [.. Text(0x0008_0100, "SH", code), .. Text(0x0008_0102, "SH", "MDC")]),
                .. Text(0x003A_0210, "DS", "0.0025"),
                .. Sequence(0x003A_0211, Text(0x0008_0100, "SH", "mV")),
                .. Text(0x003A_0212, "DS", "2"),
                .. Text(0x003A_0213, "DS", "0.01"),
            ];
        byte[] group =
        [
            .. Element(0x003A_0005, "US", Words(2)),
            .. Element(0x003A_0010, "UL", Words(3, 0)),
            .. Text(0x003A_001A, "DS", "500"),
            .. Sequence(0x003A_0200, Lead("2:2"), Lead("2:61")),
            .. Element(0x5400_1004, "US", Words(16)),
            .. Text(0x5400_1006, "CS", "SS"),
            .. Element(0x5400_100A, "OW", Words(short.MinValue)),
            .. Element(0x5400_1010, "OW", Words(1, 3, 2, -4, short.MinValue, 5)),
        ];
        return
        [
            .. new byte[128],
            .. "DICM"u8,
            .. Text(0x0002_0010, "UI", hasTypes ? "1.2.840.10008.1.2.1" : "1.2.840.10008.1.2"),
            .. Text(0x0010_0010, "PN", TextSamples.Identity),
            .. Sequence(0x5400_0100, group),
        ];
    }
}
