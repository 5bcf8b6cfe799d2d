using AfPredict.Data.Decoding;

namespace AfPredict.Data.Wfdb;

/// <summary>
/// Reads a record that is made of other records. Where the first has no samples it lists the signals, and each later one
/// holds some of them, known by name; otherwise all hold the same signals in the same order.
/// </summary>
internal static class WfdbSegments
{
    public static RecordingSource Open(WfdbHeader master)
    {
        // A record may be named many times over, and is opened once.
        Dictionary<string, WfdbHeader> headers = master
            .Segments.Select(segment => segment.Record)
            .Distinct()
            .Where(record => record != WfdbSegment.Nothing)
            .ToDictionary(record => record, record => HeaderOf(master, record));
        Dictionary<WfdbSegment, FramedSignals> parts = master
            .Segments.Distinct()
            .Where(segment => segment.Frames > 0 && headers.ContainsKey(segment.Record))
            .ToDictionary(segment => segment, segment => Frames(master, segment, headers[segment.Record]));
        long frameCount = master.Segments.Sum(segment => segment.Frames);
        if (parts.Count == 0 || frameCount != (master.SampleCount ?? frameCount))
        {
            throw new InputException(
                parts.Count == 0
                    ? $"{master.Path}: none of its segments holds a sample."
                    : $"{master.Path}: its segments hold {frameCount} samples a signal, but it announces {master.SampleCount}."
            );
        }

        RecordingLimits.CheckLength(master.Path, frameCount, master.SamplingRateHz);
        WfdbSegment layout = master.Segments.First(segment => headers.ContainsKey(segment.Record));
        Channel[] channels = WfdbReader.Channels(headers[layout.Record]);
        int perFrame = FramedSignals.CommonPerFrame(parts.Values.SelectMany(part => part.Channels.Zip(part.PerFrame)));
        var pieces = new List<Piece>();
        long first = 0;
        foreach (WfdbSegment segment in master.Segments.Where(segment => segment.Frames > 0))
        {
            pieces.Add(
                parts.TryGetValue(segment, out FramedSignals? part)
                    ? new Piece(first, segment.Frames * perFrame, part.At(perFrame))
                    {
                        Channels = Places(headers[segment.Record].Path, part.Channels, channels, byName: layout.Frames == 0),
                    }
                    : new Piece(first, segment.Frames * perFrame, (_, _) => []) { Channels = [] }
            );
            first += segment.Frames * perFrame;
        }

        IEnumerable<string> warnings = parts
            .Keys.Select(segment => headers[segment.Record])
            .Prepend(master)
            .SelectMany(WfdbReader.Warnings)
            .Concat(parts.Values.SelectMany(part => part.Warnings(perFrame, master.SamplingRateHz)));
        return RecordingSource.Of(
            Piece.Splice(master.Path, WfdbReader.Format, master.SamplingRateHz * perFrame, channels, pieces),
            warnings.Distinct()
        );
    }

    /// <summary>The headers of a record's segments; none for any other file, or for a header that cannot be read.</summary>
    public static IEnumerable<string> HeadersOf(string path)
    {
        try
        {
            return WfdbHeader.Find(path) != path ? [] : HeadersOf(WfdbHeader.Read(path));
        }
        catch (Exception error) when (InputException.IsUserFacing(error))
        {
            return [];
        }
    }

    public static IEnumerable<string> HeadersOf(WfdbHeader master) =>
        master
            .Segments.Select(segment => Path.Combine(Path.GetDirectoryName(master.Path) ?? "", $"{segment.Record}.hea"))
            .Where(header => header != master.Path);

    private static WfdbHeader HeaderOf(WfdbHeader master, string record)
    {
        var header = WfdbHeader.Read(master.Locate($"{record}.hea", "segment"));
        return header.Segments.Count == 0 && header.SamplingRateHz == master.SamplingRateHz
            ? header
            : throw new InputException($"{header.Path}: a segment must have the rate of {master.Path}, and no segments of its own.");
    }

    private static FramedSignals Frames(WfdbHeader master, WfdbSegment segment, WfdbHeader header) =>
        (header.SampleCount ?? segment.Frames) == segment.Frames
            ? WfdbReader.Frames(header, segment.Frames)
            : throw new InputException(
                $"{header.Path}: it has {header.SampleCount} samples a signal, but {master.Path} announces {segment.Frames}."
            );

    private static int[] Places(string path, IReadOnlyList<Channel> own, Channel[] all, bool byName)
    {
        int[] places = [.. own.Select((channel, index) => byName ? Array.FindIndex(all, other => other.Name == channel.Name) : index)];
        bool Fits(int index) =>
            places[index] >= 0
            && places[index] < all.Length
            && (all[places[index]].Name, all[places[index]].Unit) == (own[index].Name, own[index].Unit);
        return Enumerable.Range(0, own.Count).All(Fits)
            ? places
            : throw new InputException(
                $"{path}: the names or units of this segment's signals are not those of the record's first segment."
            );
    }
}
