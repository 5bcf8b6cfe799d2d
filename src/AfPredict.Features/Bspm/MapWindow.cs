using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>
/// Five seconds of a standardised map. One Gram matrix serves selection, least squares, principal components and both Frobenius errors; and since
/// a Fourier transform is linear, a reconstruction's spectra follow from the electrodes' own coefficients without rebuilding a sample.
/// </summary>
internal sealed class MapWindow
{
    public const double Seconds = 5;

    private readonly float[][] leads;
    private readonly int start;
    private readonly BandTransform transform;
    private readonly (double[] Values, double[][] Vectors) components;

    public MapWindow(float[][] leads, int start, BandTransform transform, int componentCount)
    {
        (this.leads, this.start, this.transform) = (leads, start, transform);
        Gram = Products.Gram(RowSlice.Of(leads, start), transform.WindowLength);
        Energy = Matrices.Trace(Gram);
        components = Lanczos.Leading(Gram, componentCount);
    }

    public double[][] Gram { get; }

    public double Energy { get; }

    private double[][] Coefficients => field ??= transform.Apply(leads, start);

    private int[] Peaks => field ??= transform.Peaks(Coefficients);

    /// <summary>The squared error of the best reconstruction of this rank.</summary>
    public double BestSquaredError(int rank) => Math.Max(0, Energy - components.Values.Take(rank).Sum());

    /// <summary>The mean, over the electrodes, of how far the best reconstruction of this rank moves the dominant frequency.</summary>
    public double BestFrequencyErrorHz(int rank)
    {
        double[][] axes = [.. components.Vectors.Take(rank)];
        return FrequencyErrorHz(axes, Matrices.Multiply(axes, Coefficients));
    }

    public double FrequencyErrorHz(ElectrodeSubset subset) => FrequencyErrorHz(subset.Weights, [.. subset.Electrodes.Select(electrode => Coefficients[electrode])]);

    private double FrequencyErrorHz(double[][] weights, double[][] sources) =>
        transform.StepHz * transform.Peaks(Matrices.Multiply(Matrices.Transpose(weights), sources)).Zip(Peaks).Average(pair => Math.Abs(pair.First - pair.Second));
}
