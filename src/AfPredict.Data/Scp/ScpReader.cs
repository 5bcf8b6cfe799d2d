using AfPredict.Data.Decoding;

namespace AfPredict.Data.Scp;

/// <summary>Reads the rhythm data of SCP-ECG (EN 1064), versions 1 and 2. Section 1, on the patient, is never read.</summary>
internal static class ScpReader
{
    private const int FileHeaderBytes = 6,
        SectionHeaderBytes = 16,
        PointerBytes = 10,
        VersionOffset = 15;
    private const int HuffmanSection = 2,
        LeadSection = 3,
        RhythmSection = 6;

    public static bool Recognises(FileStart start) => start.Has(16, "SCPECG"u8);

    public static RecordingSource Open(string path)
    {
        Dictionary<int, ScpSection> sections = ReadSections(path);
        if (!sections.TryGetValue(LeadSection, out ScpSection? definitions) || !sections.TryGetValue(RhythmSection, out ScpSection? rhythm))
        {
            throw new InputException($"{path}: it holds no rhythm data (sections 3 and 6).");
        }

        (int count, bool subtractsBeats) = ((int)definitions.Unsigned(1), (definitions.Unsigned(1) & 1) == 1);
        (long stepNv, long intervalUs, long order, long bimodal) = (
            rhythm.Unsigned(2),
            rhythm.Unsigned(2),
            rhythm.Unsigned(1),
            rhythm.Unsigned(1)
        );
        if (subtractsBeats || bimodal != 0 || order > 2)
        {
            throw new InputException(
                $"{path}: SCP-ECG with subtracted beats or bimodal compression is not supported. Export it without loss."
            );
        }

        double rateHz = 1e6 / intervalUs,
            scale = VoltageUnits.Scale(path, stepNv, "nV");
        RecordingLimits.Check(path, rateHz, count);
        (long First, long Last, int Code, long Bytes)[] stored =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => (definitions.Unsigned(4), definitions.Unsigned(4), (int)definitions.Unsigned(1), rhythm.Unsigned(2))),
        ];
        long start = stored.Min(lead => lead.First),
            length = stored.Max(lead => lead.Last) - start + 1;
        if (stored.Any(lead => lead.Last < lead.First) || length * count > RecordingLimits.MaxWholeFileSamples)
        {
            throw new InputException(
                $"{path}: a lead ends before it starts, or the leads span more than {RecordingLimits.MaxWholeFileSamples} samples."
            );
        }

        ScpHuffman? huffman = sections.TryGetValue(HuffmanSection, out ScpSection? tables) ? new ScpHuffman(tables, path) : null;
        int[][] decoded =
        [
            .. stored.Select(lead => Decode(rhythm.Take(lead.Bytes), (int)(lead.Last - lead.First + 1), order, huffman, path)),
        ];
        CartLead[] leads = [.. stored.Zip(decoded, (lead, values) =>
            {
                float[] samples = Piece.Missing((int)length);
                Array.ConvertAll(values, value => (float)(value * scale)).CopyTo(samples, lead.First - start);
                return new CartLead(CartEcg.LeadName(lead.Code) ?? $"lead code {lead.Code}", Channel.Microvolts, samples);
            })];
        return CartEcg.Open(path, "SCP-ECG", rateHz, leads, []);
    }

    /// <summary>Undoes the coding, then first or second differences, which start with as many plain samples.</summary>
    private static int[] Decode(ArraySegment<byte> bytes, int count, long order, ScpHuffman? huffman, string path)
    {
        int[] values = huffman?.Decode(bytes, count)
            ?? (
                bytes.Count / 2 >= count
                    ? FileBytes.Samples16(bytes[..(2 * count)])
                    : throw new InputException($"{path}: a lead holds {bytes.Count / 2} samples, but announces {count}.")
            );
        for (long i = order; order > 0 && i < count; i++)
        {
            values[i] += order == 1 ? values[i - 1] : (2 * values[i - 1]) - values[i - 2];
        }

        return values;
    }

    private static Dictionary<int, ScpSection> ReadSections(string path)
    {
        RecordingLimits.CheckWholeFile(path);
        byte[] bytes = File.ReadAllBytes(path);
        if (bytes.Length < FileHeaderBytes + SectionHeaderBytes || bytes[8] != 0 || bytes[9] != 0)
        {
            throw new InputException($"{path}: this is not an SCP-ECG file.");
        }

        var file = new ScpSection(path, 0, bytes);
        (long crc, long announced) = (file.Unsigned(2), file.Unsigned(4));
        if (announced > bytes.Length || announced < FileHeaderBytes)
        {
            throw new InputException($"{path}: it has {bytes.Length} bytes, but announces {announced}.");
        }

        if (crc != Crc.Ccitt(bytes.AsSpan(2, (int)announced - 2)))
        {
            throw new InputException($"{path}: the file does not match its checksum.");
        }

        if (bytes[VersionOffset] >= 30)
        {
            throw new InputException($"{path}: SCP-ECG version 3 is not supported; versions 1 and 2 are.");
        }

        ScpSection Section(int number, long offset, long length)
        {
            var whole = new ScpSection(path, number, bytes);
            whole.Take(offset + SectionHeaderBytes);
            return new ScpSection(path, number, whole.Take(length - SectionHeaderBytes));
        }

        file.Take(4);
        ScpSection pointers = Section(0, FileHeaderBytes, file.Unsigned(4));
        var sections = new Dictionary<int, ScpSection>();
        while (pointers.BytesLeft >= PointerBytes)
        {
            (int number, long length, long firstByte) = ((int)pointers.Unsigned(2), pointers.Unsigned(4), pointers.Unsigned(4));
            if (length > 0 && number is HuffmanSection or LeadSection or RhythmSection)
            {
                sections[number] = Section(number, firstByte - 1, length);
            }
        }

        return sections;
    }
}
