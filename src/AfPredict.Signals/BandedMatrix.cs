using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AfPredict.Signals;

/// <summary>A symmetric positive definite matrix that is zero beyond a band, solved by Cholesky's method in time linear in its size.</summary>
internal sealed class BandedMatrix : IDisposable
{
    private readonly double[] cells;
    private readonly int size;
    private readonly int stride;

    /// <summary>The Toeplitz matrix whose diagonals are <paramref name="diagonals"/>, the main one first. Their number is the band's width.</summary>
    public BandedMatrix(int size, ReadOnlySpan<double> diagonals)
    {
        // Zeros after each row, and spare rows at the end, let the factorisation work in whole vectors.
        (this.size, Width, stride) = (size, diagonals.Length, diagonals.Length + (2 * Vector<double>.Count));
        cells = ArrayPool<double>.Shared.Rent((size + Width + 1) * stride);
        cells.AsSpan(0, (size + Width + 1) * stride).Clear();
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
        for (int row = 0; row < size; row++)
        {
            Span<double> pivotRow = Row(row);
            if (!(pivotRow[0] > 0))
            {
                return false;
            }

            double inverse = 1 / pivotRow[0];
            ref double pivot = ref MemoryMarshal.GetReference(pivotRow);
            for (int below = 1; below < pivotRow.Length; below++)
            {
                var factor = new Vector<double>(-pivotRow[below] * inverse);
                ref double source = ref Unsafe.Add(ref pivot, below);
                ref double target = ref Unsafe.Add(ref pivot, below * stride);
                for (nuint i = 0, count = (nuint)(pivotRow.Length - below); i < count; i += (nuint)Vector<double>.Count)
                {
                    Vector
                        .MultiplyAddEstimate(Vector.LoadUnsafe(ref source, i), factor, Vector.LoadUnsafe(ref target, i))
                        .StoreUnsafe(ref target, i);
                }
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
