using System.Security.Cryptography;
using System.Text;
using AfPredict.Data;
using AfPredict.Data.Decoding;

namespace AfPredict.Features;

/// <summary>
/// Each recording's segments, kept under a hash of its files' content, the settings and the code that made them. A missing, damaged or
/// unwritable entry only costs the computation.
/// </summary>
internal sealed class SegmentCache(string folder, RecordingAnalysis analysis)
{
    private readonly string method = string.Join(
        '\n',
        [
            JsonFormat.Serialize(SettingsFile.Of(analysis.Settings)),
            JsonFormat.Serialize(analysis.Options),
            .. new[] { typeof(Signals.Stats), typeof(Recording), typeof(SegmentCache) }.Select(type =>
                type.Module.ModuleVersionId.ToString()
            ),
        ]
    );

    public IReadOnlyList<BiomarkerSegment> Get(
        string path,
        (double? Start, double? End) span,
        Func<IReadOnlyList<BiomarkerSegment>> compute
    )
    {
        string? entry = Attempt(() => Path.Combine(folder, Key(path, span)));
        if (entry is not null && File.Exists(entry) && Attempt(() => Decode(File.ReadAllBytes(entry))) is { } kept)
        {
            return kept;
        }

        IReadOnlyList<BiomarkerSegment> segments = compute();
        Attempt(() => entry is null ? null : Store(entry, Encode(segments)));
        return segments;
    }

    private static T? Attempt<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception error) when (InputException.IsUserFacing(error))
        {
            return null;
        }
    }

    /// <summary>The checksum, not a rename, guards against half an entry.</summary>
    private static string Store(string entry, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(entry)!);
        File.WriteAllBytes(entry, [.. BitConverter.GetBytes(Crc.Zip(bytes)), .. bytes]);
        return entry;
    }

    private static byte[] Encode(IReadOnlyList<BiomarkerSegment> segments)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void WriteAll<T>(IReadOnlyCollection<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            items.ToList().ForEach(write);
        }

        WriteAll(segments, segment =>
        {
            Array.ForEach([segment.StartSeconds, segment.EndSeconds, segment.AfFraction], writer.Write);
            Array.ForEach([(int)segment.Status, (int)segment.Rhythm], writer.Write);
            writer.Write(segment.Reason);
            WriteAll(segment.Leads, writer.Write);
            WriteAll(segment.PieceColumns, writer.Write);
            WriteAll(segment.Values, pair =>
            {
                writer.Write(pair.Key);
                writer.Write(pair.Value);
            });
        });
        return bytes.ToArray();
    }

    private static BiomarkerSegment[]? Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        T[] ReadAll<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        return reader.ReadUInt32() != Crc.Zip(bytes.AsSpan(sizeof(uint)))
            ? null
            : ReadAll(() =>
                new BiomarkerSegment
                {
                    StartSeconds = reader.ReadDouble(),
                    EndSeconds = reader.ReadDouble(),
                    AfFraction = reader.ReadDouble(),
                    Status = (ResultStatus)reader.ReadInt32(),
                    Rhythm = (Rhythm)reader.ReadInt32(),
                    Reason = reader.ReadString(),
                    Leads = ReadAll(reader.ReadString),
                    PieceColumns = ReadAll(reader.ReadString),
                    Values = new Dictionary<string, double>(
                        ReadAll(() => KeyValuePair.Create(string.Intern(reader.ReadString()), reader.ReadDouble()))
                    ),
                }
            );
    }

    private string Key(string path, (double? Start, double? End) span)
    {
        var text = new StringBuilder(method).Append(Invariant($"\n{Path.GetFileName(path)}\n{span.Start:R}\n{span.End:R}"));
        foreach (string file in RecordingFiles.Of(path, analysis.Settings.Annotations))
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
            text.Append('\n').Append(Convert.ToHexString(SHA256.HashData(stream)));
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }
}
