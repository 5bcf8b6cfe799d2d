using AfPredict.Signals;

namespace AfPredict.Data.Decoding;

/// <summary>Signals stored in frames of one duration, each signal with its own number of samples a frame, and so its own rate.</summary>
/// <param name="Path">The file to name in messages.</param>
/// <param name="Channels">The signals.</param>
/// <param name="PerFrame">The samples a frame of each signal.</param>
/// <param name="FrameCount">The number of frames.</param>
/// <param name="ReadFrames">Reads whole frames, each signal at its own rate.</param>
internal sealed record FramedSignals(string Path, IReadOnlyList<Channel> Channels, int[] PerFrame, long FrameCount, WindowReader ReadFrames)
{
    /// <summary>More than half the resampler's kernel, so that a sample does not depend on the window that it is read in.</summary>
    private const int MarginSamples = 32;

    /// <summary>The samples a frame of the fastest cardiac signal, or of the fastest signal where none is cardiac.</summary>
    public static int CommonPerFrame(IEnumerable<(Channel Channel, int PerFrame)> signals) =>
        signals.Max(signal => (IsCardiac: signal.Channel.Kind != ChannelKind.Other, signal.PerFrame)).PerFrame;

    /// <summary>Names the cardiac signals whose samples are not the file's own.</summary>
    public IEnumerable<string> Warnings(int perFrame, double frameRateHz) =>
        Channels
            .Zip(PerFrame)
            .Where(signal => signal.First.Kind != ChannelKind.Other && signal.Second != perFrame)
            .GroupBy(signal => signal.Second * frameRateHz, signal => signal.First.Name)
            .Select(names =>
                Invariant($"{string.Join(", ", names)}: resampled from {names.Key:0.###} to {perFrame * frameRateHz:0.###} Hz")
            );

    /// <summary>Reads every signal with this many samples a frame.</summary>
    public WindowReader At(int perFrame) =>
        (first, count) =>
        {
            int margin = Channels
                .Zip(PerFrame)
                .Max(signal =>
                    signal.First.Kind == ChannelKind.Other || signal.Second == perFrame ? 0 : (MarginSamples / signal.Second) + 1
                );
            long from = Math.Max(0, (first / perFrame) - margin);
            long to = Math.Min(FrameCount, ((first + count + perFrame - 1) / perFrame) + margin);
            if ((double)(to - from) * PerFrame.Sum(own => (double)Math.Max(own, perFrame)) > RecordingLimits.MaxSamplesInMemory)
            {
                throw new InputException($"{Path}: {to - from} frames of {Channels.Count} signals are too many to hold in memory at once.");
            }

            int skip = (int)(first - (from * perFrame));
            return
            [
                .. ReadFrames(from, (int)(to - from))
                    .Select(
                        (own, channel) =>
                            PerFrame[channel] == perFrame ? (own.Length == count ? own : own[skip..(skip + count)])
                            : Channels[channel].Kind == ChannelKind.Other ? HoldOrAverage(own, PerFrame[channel], perFrame, skip, count)
                            : Resampler.For(PerFrame[channel], perFrame, passHz: perFrame).Apply(own, skip + count)[skip..]
                    ),
            ];
        };

    /// <summary>For markers, pressures and the like, whose steps a band-limited resampler would make ring.</summary>
    private static float[] HoldOrAverage(float[] own, long ownPerFrame, int perFrame, int skip, int count)
    {
        float[] samples = new float[count];
        for (int i = 0; i < count; i++)
        {
            long from = (skip + i) * ownPerFrame / perFrame,
                to = Math.Max(from + 1, (skip + i + 1) * ownPerFrame / perFrame);
            double sum = 0;
            for (long at = from; at < to; at++)
            {
                sum += own[at];
            }

            samples[i] = (float)(sum / (to - from));
        }

        return samples;
    }
}
