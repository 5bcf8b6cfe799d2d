namespace AfPredict.Data;

/// <summary>Bounds well above real use, checked before anything that a header claims is allocated.</summary>
internal static class RecordingLimits
{
    public const int MaxChannels = 2048;
    public const double MaxSamplingRateHz = 100_000;

    /// <summary>Over all channels of what is held in memory at once: 4 GB of samples.</summary>
    public const long MaxSamplesInMemory = 1_000_000_000;

    public static void Check(string file, double samplingRateHz, int channels)
    {
        if (!(samplingRateHz > 0 && samplingRateHz <= MaxSamplingRateHz))
        {
            throw new InputException(Invariant($"{file}: a sampling rate of {samplingRateHz} Hz is not above 0 and at most {MaxSamplingRateHz} Hz."));
        }

        if (channels is < 1 or > MaxChannels)
        {
            throw new InputException($"{file}: it has {channels} signals, and a recording needs 1 to {MaxChannels}.");
        }
    }
}
