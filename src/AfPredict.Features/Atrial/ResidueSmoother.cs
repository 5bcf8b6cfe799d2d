using System.Runtime.CompilerServices;
using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>
/// The method <c>adaptive</c>, our own. What remains after subtracting templates whose T waves follow the rate is modelled as two Gaussian
/// processes: stationary f-waves, with the autocovariance seen between QRS complexes, and residue that lives under the beats. The residue's
/// expected value is subtracted, in mixtures of the leads in which the two are uncorrelated. Where there is little residue the signal stays
/// as it is; where there is much, as under an ectopic beat, the f-waves are in effect continued from both sides.
/// </summary>
internal sealed class ResidueSmoother
{
    /// <summary>It works at a third of the working rate, 83 Hz: the cost goes with the cube of the rate.</summary>
    public const int Stride = 3;

    /// <summary>How far the f-waves' covariance reaches: 0.77 s.</summary>
    private const int Lags = 64;

    private const int Probes = 2;
    private const int MostRounds = 4;

    private readonly double[] signal;
    private readonly Group[] groups;
    private readonly double[][] probes;

    private ResidueSmoother(double[] signal, Group[] groups, double[][] probes) =>
        (this.signal, this.groups, this.probes) = (signal, groups, probes);

    public static float[] AntiAlias { get; } = Fir.LowPass(33, WorkingEcg.RateHz, 12);

    /// <summary>Takes the residue out of <paramref name="residual"/>, the fit's residual with its bad stretches silenced, and returns it.</summary>
    public static float[][] Extract(TemplateFit fit, float[][] residual)
    {
        float[] underBeats = fit.Outside(fit.Beats.Select(beat => beat.Qrst.Widen(0.02)));
        Vectors.ScaleAndShift(underBeats.AsSpan(), -1, 1);
        var mixtures = LeadMixtures.Separating(residual, underBeats);
        (BeatTrain Train, ResidueKernels Kernels)[] sources =
        [
            .. fit.Trains.Select((train, index) => (train, new ResidueKernels(train, fit.Templates[index], Lags))),
            .. UnseenBeats(fit).Select(train => (train, new ResidueKernels(train, fit.Templates[0], Lags))),
        ];
        float[][] signals = mixtures.Mix(residual),
            removed = Vectors.Zeros<float>(mixtures.Count, fit.Ecg.Length);
        float[][][] templates = [.. fit.Templates.Select(mixtures.Mix)];
        double[] thinClear = Thin(fit.Outside(fit.Unreliable()));

        // Fixed noise for estimating traces, so that the result is repeatable.
        var random = new SeededRandom(0);
        double[][] probes =
        [
            .. Enumerable.Range(0, Probes).Select(_ => Array.ConvertAll(thinClear, _ => random.Uniform() < 0.5 ? -1.0 : 1.0)),
        ];
        for (int mixture = 0; mixture < mixtures.Count; mixture++)
        {
            // The average of a few beats is mostly their f-waves, so those beats are put back whole and left to the model.
            foreach (int rare in Enumerable.Range(0, fit.Trains.Length).Where(index => !fit.Trains[index].CanAverage))
            {
                fit.Trains[rare].Add(signals[mixture], 1, templates[rare][mixture]);
                fit.Trains[rare].Add(removed[mixture], -1, templates[rare][mixture]);
            }

            double[] signal = Thin(Fir.Apply(signals[mixture], AntiAlias));
            Group[] groups = [.. sources.Select(source => new Group(source.Train, source.Kernels, signal))];
            double[] residue = new ResidueSmoother(signal, groups, probes).Estimate(thinClear);

            // What lies above the smoother's band goes too: it holds no f-waves, and the sharpest part of the residue.
            float[] atrial = Resampler
                .For(WorkingEcg.RateHz / Stride, WorkingEcg.RateHz, 30)
                .Apply([.. signal.Zip(residue, (whole, part) => (float)(whole - part))], fit.Ecg.Length);
            Vectors.AddScaled(removed[mixture], 1f, Vectors.Difference(signals[mixture], atrial));
        }

        mixtures.SubtractFrom(residual, removed);
        return residual;
    }

    /// <summary>A beat just before the signal leaves its T wave in it, and one at either end part of its QRS complex.</summary>
    private static IEnumerable<BeatTrain> UnseenBeats(TemplateFit fit) =>
        new[] { -0.22, 0, fit.Ecg.Length / WorkingEcg.RateHz }.Select(time => fit.Trains[0].At(time));

    private static double[] Thin(float[] signal) => Vectors.ToDouble(Vectors.Thin(signal, Stride));

    /// <summary>Tapered by Bohman's window, which keeps the matrix positive definite while making it banded.</summary>
    private static double[] Autocovariance(double[] values, double count)
    {
        double[] covariance = new double[Lags];
        for (int lag = 0; lag < Math.Min(Lags, values.Length); lag++)
        {
            double x = (double)lag / Lags;
            covariance[lag] =
                Vectors.Dot<double>(values.AsSpan(lag), values) / count * (((1 - x) * double.CosPi(x)) + (double.SinPi(x) / Math.PI));
        }

        covariance[0] = (covariance[0] * 1.003) + 1e-12;
        return covariance;
    }

    private double[] Estimate(double[] clear)
    {
        double[] residue = new double[signal.Length];
        double[] covariance = Autocovariance([.. signal.Zip(clear, (value, mask) => value * mask)], Vectors.Energy<double>(clear) + 1);
        Array.ForEach(groups, group => group.Start(covariance[0]));
        for (int round = 1; round <= MostRounds; round++)
        {
            using var total = new BandedMatrix(signal.Length, covariance);
            Array.ForEach(groups, group => group.AddCovariance(total));
            if (!total.TryFactor())
            {
                break;
            }

            double[] weights = [.. signal];
            total.Solve(weights);
            Array.Clear(residue);
            Array.ForEach(groups, group => group.AddExpectedResidue(weights, residue));

            // Two rounds suffice unless the f-waves' power is still falling, as residue that was taken for them is recognised.
            double earlierPower = covariance[0];
            covariance = Autocovariance([.. signal.Zip(residue, (whole, part) => whole - part)], signal.Length);
            if (round == MostRounds || (round >= 2 && covariance[0] > 0.9 * earlierPower))
            {
                break;
            }

            double[][] expected = [.. probes.Select(probe => probe.ToArray())];
            Array.ForEach(expected, probe => total.ColourByInverse(probe));
            Array.ForEach(groups, group => group.Update(weights, expected));
        }

        return residue;
    }

    /// <summary>One shape's beats in one mixture, with the variance of each kind of residue.</summary>
    private sealed class Group(BeatTrain train, ResidueKernels kernels, double[] signal)
    {
        private readonly double[] variances = new double[ResidueKernels.Kinds];

        /// <summary>Lets a single beat have more residue than its fellows.</summary>
        private readonly double[] beatScales = [.. train.Starts.Select(_ => 1.0)];

        /// <summary>Starts from the energy under the beats beyond that of the f-waves.</summary>
        public void Start(double atrialPower)
        {
            double Excess(int from, int to) =>
                Math.Max(
                    0.4 * atrialPower * (to - from) / Stride,
                    Stats.Quantile(
                        train.Starts.Select(start =>
                        {
                            Range range = new Stretch(start + from, start + to).Samples(1.0 / Stride, signal.Length);
                            return Vectors.Energy<double>(signal.AsSpan(range)) - (atrialPower * signal.AsSpan(range).Length);
                        }),
                        0.65
                    )
                );
            (double qrs, double stT) = (Excess(0, train.QrsEnd), Excess(train.QrsEnd, train.Length));
            double free = train.CanAverage ? 0.45 : 1;
            (variances[ResidueKernels.AnyQrs], variances[ResidueKernels.OwnQrs]) = (free * qrs, qrs);
            (variances[ResidueKernels.AnyStT], variances[ResidueKernels.OwnT]) = (free * stT, stT);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddCovariance(BandedMatrix total)
        {
            for (int beat = 0; beat < train.Count; beat++)
            {
                for (int kind = 0; kind < variances.Length; kind++)
                {
                    (int first, int phase) = kernels.Place(beat, kind);
                    foreach (ResidueKernels.Waveform waveform in kernels.Waveforms[phase][kind])
                    {
                        ReadOnlySpan<double> values = waveform.Inside(first, signal.Length, out int start);
                        for (int i = 0; i < values.Length; i++)
                        {
                            Vectors.AddScaled(total.Row(start + i), variances[kind] * beatScales[beat] * values[i], values[i..]);
                        }
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddExpectedResidue(double[] weights, double[] residue)
        {
            for (int beat = 0; beat < train.Count; beat++)
            {
                for (int kind = 0; kind < variances.Length; kind++)
                {
                    (int first, int phase) = kernels.Place(beat, kind);
                    foreach (ResidueKernels.Waveform waveform in kernels.Waveforms[phase][kind])
                    {
                        ReadOnlySpan<double> values = waveform.Inside(first, signal.Length, out int start);
                        Vectors.AddScaled(
                            residue.AsSpan(start),
                            variances[kind] * beatScales[beat] * Vectors.Dot(values, weights.AsSpan(start)),
                            values
                        );
                    }
                }
            }
        }

        /// <summary>MacKay's step towards the most likely variances: each grows by the ratio of what the data show to what the model expects.</summary>
        public void Update(double[] weights, double[][] expected)
        {
            double[] seenByBeat = new double[train.Count];
            double expectedByBeat = 0;
            for (int kind = 0; kind < variances.Length; kind++)
            {
                double seen = 0,
                    predicted = 0;
                for (int beat = 0; beat < train.Count; beat++)
                {
                    double size = Size(beat, kind, weights);
                    (seen, seenByBeat[beat]) = (seen + size, seenByBeat[beat] + size);
                    predicted += expected.Average(probe => Size(beat, kind, probe));
                }

                expectedByBeat += seen / train.Count;
                variances[kind] *= Math.Pow((seen + 0.5) / (predicted + 0.5), 1.2);
            }

            // The constants here and above act as prior counts, which keep a shape of few beats from swinging.
            for (int beat = 0; beat < train.Count; beat++)
            {
                beatScales[beat] *= (seenByBeat[beat] + 4) / (expectedByBeat + 4);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Size(int beat, int kind, double[] weights)
        {
            (int first, int phase) = kernels.Place(beat, kind);
            double sum = 0;
            foreach (ResidueKernels.Waveform waveform in kernels.Waveforms[phase][kind])
            {
                double projection = Vectors.Dot(waveform.Inside(first, signal.Length, out int start), weights.AsSpan(start));
                sum += projection * projection;
            }

            return variances[kind] * beatScales[beat] * sum;
        }
    }
}
