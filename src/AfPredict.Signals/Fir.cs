using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AfPredict.Signals;

/// <summary>Centred finite impulse response filters: zero phase for a symmetric kernel.</summary>
internal static class Fir
{
    /// <summary>Correlates with an odd-length kernel, holding the end samples beyond the signal's ends.</summary>
    public static float[] Apply(ReadOnlySpan<float> signal, ReadOnlySpan<float> kernel)
    {
        float[] output = GC.AllocateUninitializedArray<float>(signal.Length);
        Apply(signal, kernel, output);
        return output;
    }

    /// <summary><paramref name="output"/> may be <paramref name="signal"/> itself.</summary>
    public static void Apply(ReadOnlySpan<float> signal, ReadOnlySpan<float> kernel, Span<float> output)
    {
        if (signal.IsEmpty)
        {
            return;
        }

        int half = kernel.Length / 2;
        float[] padded = ArrayPool<float>.Shared.Rent(signal.Length + (2 * half));
        padded.AsSpan(0, half).Fill(signal[0]);
        signal.CopyTo(padded.AsSpan(half));
        padded.AsSpan(half + signal.Length, half).Fill(signal[^1]);
        Correlate(padded, kernel, output[..signal.Length]);
        ArrayPool<float>.Shared.Return(padded);
    }

    /// <summary>output[i] = Σ kernel[k] × signal[i + k], for as many i as <paramref name="output"/> holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Correlate(ReadOnlySpan<float> signal, ReadOnlySpan<float> kernel, Span<float> output)
    {
        ref float input = ref MemoryMarshal.GetReference(signal[..(output.Length + kernel.Length - 1)]);
        int width = Vector<float>.Count,
            i = 0;
        for (; i + (4 * width) <= output.Length; i += 4 * width)
        {
            Vector<float> a = default,
                b = default,
                c = default,
                d = default;
            for (int k = 0; k < kernel.Length; k++)
            {
                var tap = new Vector<float>(kernel[k]);
                ref float at = ref Unsafe.Add(ref input, i + k);
                a = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref at), tap, a);
                b = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref at, (nuint)width), tap, b);
                c = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref at, (nuint)(2 * width)), tap, c);
                d = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref at, (nuint)(3 * width)), tap, d);
            }

            a.CopyTo(output[i..]);
            b.CopyTo(output[(i + width)..]);
            c.CopyTo(output[(i + (2 * width))..]);
            d.CopyTo(output[(i + (3 * width))..]);
        }

        for (; i < output.Length; i++)
        {
            output[i] = Vectors.Dot(kernel, signal[i..]);
        }
    }

    /// <summary>A smoothing kernel of unit sum that neither rings nor overshoots.</summary>
    public static float[] Gaussian(double sdSamples)
    {
        int half = (int)Math.Ceiling(3.5 * sdSamples);
        return Normalised(half, offset => Math.Exp(-0.5 * offset * offset / (sdSamples * sdSamples)));
    }

    /// <summary>A narrow Gaussian less a wide one: a band-pass that does not ring.</summary>
    public static float[] GaussianBand(double narrowSdSamples, double wideSdSamples)
    {
        (float[] narrow, float[] band) = (Gaussian(narrowSdSamples), Gaussian(wideSdSamples));
        Vectors.ScaleAndShift(band.AsSpan(), -1);
        Vectors.AddScaled(band.AsSpan((band.Length - narrow.Length) / 2), 1f, narrow);
        return band;
    }

    /// <summary>A Hann-windowed sinc of unit sum, with half its amplitude at the cutoff.</summary>
    public static float[] LowPass(double cutoffHz, double rateHz, int halfLength) =>
        Normalised(halfLength, offset => Sinc(2 * cutoffHz / rateHz * offset) * (1 + Math.Cos(Math.PI * offset / (halfLength + 1))));

    public static float[] BandPass(double lowHz, double highHz, double rateHz, int halfLength) =>
        Vectors.Difference(LowPass(highHz, rateHz, halfLength), LowPass(lowHz, rateHz, halfLength));

    public static double Sinc(double x) => x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);

    private static float[] Normalised(int half, Func<int, double> shape)
    {
        double[] taps = [.. Enumerable.Range(-half, (2 * half) + 1).Select(shape)];
        Vectors.ScaleAndShift(taps.AsSpan(), 1 / taps.Sum());
        return Vectors.ToSingle(taps);
    }
}
