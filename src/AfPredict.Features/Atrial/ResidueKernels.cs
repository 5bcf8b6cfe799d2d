using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>
/// The forms that one beat's residue may take, at the smoother's rate. Each kind is a set of waveforms whose sizes are independent, with one
/// variance for the kind; together they are the residue's covariance.
/// </summary>
internal sealed class ResidueKernels
{
    public const int Kinds = 4;

    /// <summary>Any waveform under the QRS complex.</summary>
    public const int AnyQrs = 0;

    /// <summary>Any smooth waveform under the ST-T segment.</summary>
    public const int AnyStT = 1;

    /// <summary>The template's own QRS waveforms and their slopes: a turn, a change of size or a shift.</summary>
    public const int OwnQrs = 2;

    /// <summary>The template's own T wave, and its change when stretched.</summary>
    public const int OwnT = 3;

    /// <summary>Beats fall between samples; this many sets of waveforms, each shifted a little, are near enough.</summary>
    public const int Phases = 2 * ResidueSmoother.Stride;

    private const int Margin = 6;

    private readonly BeatTrain train;

    public ResidueKernels(BeatTrain train, float[][] template, int mostSamples)
    {
        this.train = train;
        Length = Math.Min(mostSamples, ((train.Length + (2 * Margin)) / ResidueSmoother.Stride) + 1);
        (float[] Qrs, float[] StT)[] parts = [.. template.Select(train.Split)];
        float[][] qrs = Leading([.. parts.Select(part => part.Qrs)], 3),
            tWave = Leading([.. parts.Select(part => part.StT)], 2);
        float[] stretch =
        [
            .. FractionalShift
                .Derivative(Fir.Apply(tWave[0], Fir.Gaussian(3)))
                .Select((slope, i) => slope * (1 - train.QrsPart[i]) * (i - train.Before) * 0.4f),
        ];
        float[][][] kinds =
        [
            Bumps(Envelope(qrs, smoothingSamples: 3, floor: 0), widthSamples: 1.6),
            Bumps(Envelope([.. tWave, stretch], smoothingSamples: 8, floor: 0.3), widthSamples: 7),
            train.CanAverage ? [.. qrs, FractionalShift.Derivative(qrs[0])] : [],
            train.CanAverage ? [.. tWave, stretch] : [],
        ];
        float[][][] filtered =
        [
            .. kinds.Select(kind =>
                kind.Select(waveform => Fir.Apply([.. new float[Margin], .. waveform, .. new float[Margin]], ResidueSmoother.AntiAlias))
                    .ToArray()
            ),
        ];
        Waveforms = [.. Enumerable.Range(0, Phases).Select(phase => filtered.Select(kind => Sample(kind, phase)).ToArray())];
    }

    /// <summary>The samples that a beat covers.</summary>
    public int Length { get; }

    /// <summary>By phase and kind. A kind's waveforms have a total energy of 1.</summary>
    public Waveform[][][] Waveforms { get; }

    /// <summary>The first sample that a beat covers, and the phase of its waveforms.</summary>
    public (int First, int Phase) Place(int beat, int kind)
    {
        double delay = kind is AnyStT or OwnT ? train.Delays[beat] : 0;
        int steps = (int)Math.Round((train.Starts[beat] + delay - Margin) * Phases / ResidueSmoother.Stride),
            first = (int)Math.Floor((double)steps / Phases);
        return (first, steps - (first * Phases));
    }

    /// <summary>The strongest waveforms across the leads, evened out somewhat, since a turn of the heart swaps a strong one for a weak one.</summary>
    private static float[][] Leading(float[][] leads, int count) =>
        [
            .. Enumerable
                .Range(0, Math.Min(count, leads.Length))
                .Select(_ =>
                {
                    (double energy, float[] axis) = Matrices.TakeLeadingComponent(leads);
                    Vectors.ScaleAndShift(axis.AsSpan(), (float)Math.Pow(energy, 0.4));
                    return axis;
                }),
        ];

    private float[] Envelope(float[][] waveforms, double smoothingSamples, double floor)
    {
        float[] power = new float[train.Length];
        Array.ForEach(waveforms, waveform => Vectors.AddProduct(power, waveform, waveform));
        power = Fir.Apply(power, Fir.Gaussian(smoothingSamples));
        float top = Vectors.Range(power).Max + 1e-30f;
        return [.. power.Select((value, i) => MathF.Sqrt(value / top) + ((float)floor * train.Taper[i] * (1 - train.QrsPart[i])))];
    }

    /// <summary>Overlapping Gaussian bumps under an envelope: a smooth random wave.</summary>
    private static float[][] Bumps(float[] envelope, double widthSamples)
    {
        var bumps = new List<float[]>();
        float[] bump = Fir.Gaussian(widthSamples);
        for (double centre = 0; centre < envelope.Length; centre += 1.8 * widthSamples)
        {
            if (envelope[(int)centre] > 0.03)
            {
                bumps.Add(new float[envelope.Length]);
                FractionalShift.Add(bumps[^1], envelope[(int)centre], bump, (int)centre - (bump.Length / 2));
            }
        }

        return [.. bumps];
    }

    private Waveform[] Sample(float[][] kind, int phase)
    {
        double scale = Math.Sqrt(ResidueSmoother.Stride / (kind.Sum(waveform => Vectors.Energy<float>(waveform)) + 1e-30));
        return
        [
            .. kind.Select(waveform =>
            {
                float[] shifted = FractionalShift.Cut(
                    waveform,
                    -(double)phase * ResidueSmoother.Stride / Phases,
                    Length * ResidueSmoother.Stride
                );
                double[] values = new double[Length];
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = scale * shifted[i * ResidueSmoother.Stride];
                }

                int first = Math.Max(0, Array.FindIndex(values, value => Math.Abs(value) > 2e-4));
                return new Waveform(first, values[first..(Array.FindLastIndex(values, value => Math.Abs(value) > 2e-4) + 1)]);
            }),
        ];
    }

    /// <summary>The part of a waveform that is not zero, and how far into the beat it starts.</summary>
    internal readonly record struct Waveform(int Offset, double[] Values)
    {
        /// <summary>What of it lies inside a signal when its beat starts at <paramref name="first"/>, and where.</summary>
        public ReadOnlySpan<double> Inside(int first, int signalLength, out int start)
        {
            start = Math.Clamp(first + Offset, 0, signalLength);
            int end = Math.Clamp(first + Offset + Values.Length, 0, signalLength);
            return end > start ? Values.AsSpan(start - first - Offset, end - start) : default;
        }
    }
}
