using AfPredict.Data.Text;
using AfPredict.Data.Wfdb;

namespace AfPredict.Data;

/// <summary>The catalogue of recording formats. A new format is one reader and one line here.</summary>
internal static class RecordingFormats
{
    private static readonly Format[] Formats =
    [
        new([".hea"], path => WfdbHeader.Find(path) is not null, (path, _) => WfdbSource.Open(path)),
        new([".csv", ".tsv", ".txt"], TextFile.IsText, TextSignalReader.Open),
    ];

    public static RecordingSource Open(string path, ReadOptions options)
    {
        if (!File.Exists(path) && WfdbHeader.Find(path) is null)
        {
            throw new InputException(Directory.Exists(path) ? $"{path}: this is a folder, and one recording is needed here." : $"{path}: no such file.");
        }

        Format format = Formats.FirstOrDefault(format => format.Recognises(path))
            ?? throw new InputException($"{path}: not a WFDB record (no .hea header beside it) or a delimited text signal.");
        RecordingSource source = format.Open(path, options);

        // A time column rounded to a few decimals gives the rate only this closely.
        if (options.SamplingRateHz is double given && !(Math.Abs((given / source.SamplingRateHz) - 1) < 0.005))
        {
            throw new InputException(Invariant($"{path}: the file is sampled at {source.SamplingRateHz:0.###} Hz, but --fs says {given}."));
        }

        return source;
    }

    /// <summary>Whether a file met in a folder is the one that stands for a recording, as opposed to its data or annotation files.</summary>
    public static bool IsMainFile(string path) =>
        Formats.Any(format => format.MainExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));

    private sealed record Format(string[] MainExtensions, Func<string, bool> Recognises, Func<string, ReadOptions, RecordingSource> Open);
}
