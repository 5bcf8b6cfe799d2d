using Microsoft.Win32.SafeHandles;

namespace AfPredict.Data.Wfdb;

/// <summary>The signals of a WFDB record. A <c>.mat</c> signal file is format 16 behind the byte offset that its header states.</summary>
internal sealed class WfdbSource(WfdbHeader header, IReadOnlyList<WfdbSource.SignalFile> files) : RecordingSource
{
    private const int SamplesPerRead = 1 << 14;

    public static WfdbSource Open(string path)
    {
        var header = WfdbHeader.Read(WfdbHeader.Find(path)!);
        if (header.Signals.Count == 0)
        {
            throw new InputException($"{header.Path}: this record has no signals. Its beat annotations can be read with --annotations.");
        }

        SignalFile[] files = [.. Enumerable.Range(0, header.Signals.Count).GroupBy(index => header.Signals[index].File).Select(group => Locate(header, [.. group]))];
        long count = header.SampleCount ?? files.Min(file => file.Frames);
        if (files.FirstOrDefault(file => file.Frames < Math.Max(count, 1)) is { } cut)
        {
            throw new InputException($"{cut.Path}: it holds {cut.Frames} samples a signal, but {header.Path} announces {count}.");
        }

        Channel[] channels = ChannelNames.Describe([.. header.Signals.Select(signal => (signal.Label, signal.Unit))]);
        string[] uncalibrated = [.. channels.Where((_, index) => !header.Signals[index].IsCalibrated).Select(channel => channel.Name)];
        return new WfdbSource(header, files)
        {
            Name = Path.GetFileNameWithoutExtension(header.Path),
            Format = "WFDB",
            SamplingRateHz = header.SamplingRateHz,
            Channels = channels,
            SampleCount = count,
            Warnings = uncalibrated.Length == 0 ? [] : [$"the header gives no gain for {string.Join(", ", uncalibrated)}, so amplitudes assume WFDB's default of 200 a millivolt"],
        };
    }

    protected override float[][] ReadSamples(long firstSample, int count)
    {
        float[][] samples = [.. header.Signals.Select(_ => new float[count])];
        foreach (SignalFile file in files)
        {
            ReadFile(file, firstSample, count, samples);
        }

        return samples;
    }

    private static SignalFile Locate(WfdbHeader header, int[] signals)
    {
        WfdbSignal first = header.Signals[signals[0]];
        string folder = Path.GetDirectoryName(header.Path) ?? "";
        if (Path.IsPathRooted(first.File) || first.File.Split('/', '\\').Contains(".."))
        {
            throw new InputException($"{header.Path}: the signal file '{first.File}' is outside the header's folder.");
        }

        if (signals.Any(index => header.Signals[index].Format != first.Format))
        {
            throw new InputException($"{header.Path}: the signals in '{first.File}' must all have one format.");
        }

        var encoding = WfdbEncoding.Of(first.Format, header.Path);
        string path = Path.Combine(folder, first.File);
        if (!File.Exists(path))
        {
            throw new InputException($"{header.Path}: its signal file '{first.File}' is missing.");
        }

        // Opened, since the length of a symbolic link is not that of its target.
        using SafeFileHandle handle = File.OpenHandle(path);
        long frames = encoding.SamplesIn(Math.Max(0, RandomAccess.GetLength(handle) - first.ByteOffset)) / signals.Length;
        return new SignalFile(path, encoding, first.ByteOffset, signals, frames);
    }

    private void ReadFile(SignalFile file, long firstFrame, int count, float[][] samples)
    {
        (WfdbEncoding encoding, int width) = (file.Encoding, file.Signals.Length);
        int framesPerRead = Math.Max(1, SamplesPerRead / width);
        int mostGroups = (framesPerRead * width / encoding.GroupSamples) + 2;
        byte[] bytes = new byte[mostGroups * encoding.GroupBytes];
        int[] stored = new int[mostGroups * encoding.GroupSamples];
        using SafeFileHandle handle = File.OpenHandle(file.Path);
        for (int done = 0; done < count; done += framesPerRead)
        {
            int frames = Math.Min(framesPerRead, count - done);
            (long group, long skip) = Math.DivRem((firstFrame + done) * width, encoding.GroupSamples);
            int read = RandomAccess.Read(handle, bytes, file.ByteOffset + (group * encoding.GroupBytes));
            if (encoding.SamplesIn(read) < skip + (frames * width))
            {
                throw new InputException($"{file.Path}: the file became shorter while it was being read.");
            }

            encoding.Decode(bytes, stored);
            for (int column = 0; column < width; column++)
            {
                WfdbSignal signal = header.Signals[file.Signals[column]];
                double scale = (VoltageUnits.MicrovoltsPer(signal.Unit) ?? 1) / signal.Gain;
                Span<float> target = samples[file.Signals[column]].AsSpan(done, frames);
                for (int frame = 0, at = (int)skip + column; frame < target.Length; frame++, at += width)
                {
                    target[frame] = stored[at] == encoding.InvalidSample ? float.NaN : (float)(((double)stored[at] - signal.Baseline) * scale);
                }
            }
        }
    }

    /// <summary>A file that interleaves the given signals, with the number of whole frames that it holds.</summary>
    internal sealed record SignalFile(string Path, WfdbEncoding Encoding, long ByteOffset, int[] Signals, long Frames);
}
