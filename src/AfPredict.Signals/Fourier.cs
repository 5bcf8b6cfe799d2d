using System.Numerics;
using System.Runtime.InteropServices;
using FftFlat;

namespace AfPredict.Signals;

/// <summary>Fourier transforms of real signals whose length is a power of two.</summary>
internal static class Fourier
{
    // A plan holds scratch space, so threads cannot share one.
    [ThreadStatic]
    private static Dictionary<int, RealFourierTransform>? plans;

    [ThreadStatic]
    private static double[]? lastWindow;

    /// <summary>Transforms in place. The buffer holds the samples and two spare cells; the result runs from 0 Hz to half the rate.</summary>
    public static Span<Complex> Forward(Span<double> buffer) => Plan(buffer.Length - 2).Forward(buffer);

    /// <summary>Undoes <see cref="Forward"/> in place.</summary>
    public static void Inverse(Span<double> buffer) => Plan(buffer.Length - 2).Inverse(MemoryMarshal.Cast<double, Complex>(buffer));

    /// <summary>The periodic form, as SciPy uses for spectra. The array is shared: do not change it.</summary>
    public static double[] Hamming(int length) => lastWindow = lastWindow?.Length == length
        ? lastWindow
        : [.. Enumerable.Range(0, length).Select(i => 0.54 - (0.46 * Math.Cos(2 * Math.PI * i / length)))];

    private static RealFourierTransform Plan(int size) =>
        CollectionsMarshal.GetValueRefOrAddDefault(plans ??= [], size, out _) ??= new RealFourierTransform(size);
}
