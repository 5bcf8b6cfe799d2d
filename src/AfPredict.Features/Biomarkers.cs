using AfPredict.Data;

namespace AfPredict.Features;

/// <summary>From a recording to its biomarkers.</summary>
public static class Biomarkers
{
    /// <summary>Rises whenever a change moves the values, so that a table or a model can tell which computation it rests on.</summary>
    internal const int AlgorithmVersion = 1;

    /// <summary>The biomarkers of each segment of an ECG, as <c>afpredict features</c> computes them.</summary>
    /// <exception cref="InputException">The settings are invalid, or the recording cannot be analysed at all.</exception>
    public static IReadOnlyList<BiomarkerSegment> Compute(Recording recording, BiomarkerSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        BiomarkerSettings resolved = (settings ?? new BiomarkerSettings()).Resolved().Suiting(recording.Channels);
        return [.. new SegmentBuilder(new RecordingAnalysis(resolved, new ReadOptions()).Run(RecordingSource.Of(recording)), resolved).Segments()];
    }
}
