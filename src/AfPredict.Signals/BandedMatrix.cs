using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace AfPredict.Signals;

/// <summary>A symmetric positive definite matrix that is zero beyond a band, solved by Cholesky's method in time linear in its size.</summary>
internal sealed class BandedMatrix : IDisposable
{
    private const int Block = 4;

    private readonly double[] cells;
    private readonly int size;
    private readonly int stride;

    /// <summary>The Toeplitz matrix whose diagonals are <paramref name="diagonals"/>, the main one first. Their number is the band's width.</summary>
    public BandedMatrix(int size, ReadOnlySpan<double> diagonals)
    {
        // Zeros after each row let the factorisation work in whole vectors.
        (this.size, Width, stride) = (size, diagonals.Length, diagonals.Length + Block + Vector<double>.Count);
        cells = ArrayPool<double>.Shared.Rent(size * stride);
        cells.AsSpan(0, size * stride).Clear();
        for (int row = 0; row < size; row++)
        {
            diagonals[..Row(row).Length].CopyTo(Row(row));
        }
    }

    public int Width { get; }

    /// <summary>The row from its diagonal cell rightwards.</summary>
    public Span<double> Row(int row) => cells.AsSpan(row * stride, Math.Min(Width, size - row));

    /// <summary>Replaces the matrix by its factor U, such that it equals U' D⁻¹ U with D the diagonal of U. False where it is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor()
    {
        for (int first = 0; first < size; first += Block)
        {
            int end = Math.Min(first + Block, size);
            for (int row = first; row < end; row++)
            {
                Span<double> pivotRow = Row(row);
                if (!(pivotRow[0] > 0))
                {
                    return false;
                }

                for (int below = 1; below < Math.Min(end - row, pivotRow.Length); below++)
                {
                    Vectors.AddScaled(Row(row + below), -pivotRow[below] / pivotRow[0], pivotRow[below..]);
                }
            }

            if (end < size)
            {
                EliminateBelow(first);
            }
        }

        return true;
    }

    /// <summary>After <see cref="TryFactor"/>: replaces <paramref name="values"/> by the solution for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> values)
    {
        for (int row = 0; row < size; row++)
        {
            Span<double> factor = Row(row);
            Vectors.AddScaled(values[(row + 1)..], -values[row] / factor[0], factor[1..]);
        }

        SubstituteBack(values);
    }

    /// <summary>After <see cref="TryFactor"/>: turns white noise into noise whose covariance is the matrix's inverse.</summary>
    public void ColourByInverse(Span<double> white)
    {
        for (int row = 0; row < size; row++)
        {
            white[row] *= Math.Sqrt(cells[row * stride]);
        }

        SubstituteBack(white);
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(cells);

    /// <summary>Four pivot rows at once, so that each row below is loaded and stored a quarter as often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateBelow(int first)
    {
        ref double top = ref cells[first * stride];
        int length = Row(first + Block - 1).Length,
            step = stride - 1;
        (double inverseA, double inverseB) = (-1 / top, -1 / Unsafe.Add(ref top, stride));
        (double inverseC, double inverseD) = (-1 / Unsafe.Add(ref top, 2 * stride), -1 / Unsafe.Add(ref top, 3 * stride));
        for (int below = 1; below < length; below++)
        {
            ref double a = ref Unsafe.Add(ref top, Block - 1 + below);
            ref double b = ref Unsafe.Add(ref a, step);
            ref double c = ref Unsafe.Add(ref b, step);
            ref double d = ref Unsafe.Add(ref c, step);
            ref double target = ref Unsafe.Add(ref top, (Block - 1 + below) * stride);
            Vector<double> ofA = new(a * inverseA),
                ofB = new(b * inverseB),
                ofC = new(c * inverseC),
                ofD = new(d * inverseD);
            for (nuint i = 0, count = (nuint)(length - below); i < count; i += (nuint)Vector<double>.Count)
            {
                Vector<double> sum = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref a, i), ofA, Vector.LoadUnsafe(ref target, i));
                sum = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref b, i), ofB, sum);
                sum = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref c, i), ofC, sum);
                Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref d, i), ofD, sum).StoreUnsafe(ref target, i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBack(Span<double> values)
    {
        for (int row = size - 1; row >= 0; row--)
        {
            Span<double> factor = Row(row);
            values[row] = (values[row] - Vectors.Dot<double>(factor[1..], values[(row + 1)..])) / factor[0];
        }
    }
}
