using AfPredict.Scoring;
using AfPredict.Signals;
using Microsoft.ML;
using Microsoft.ML.Trainers;

namespace AfPredict.Training;

/// <summary>A logistic model of standardised inputs.</summary>
/// <param name="Coefficients">The intercept first.</param>
/// <param name="InformationFactor">Cholesky's factor of the penalised information matrix, whose inverse is the coefficients' covariance.</param>
internal sealed record LinearModel(double[] Coefficients, double[][] InformationFactor) : IFittedModel
{
    public double LogOdds(double[] standardised) => Coefficients[0] + Vectors.Dot<double>(standardised, Coefficients.AsSpan(1));

    /// <summary>Wald's interval for a weighted sum of the coefficients.</summary>
    public Estimate Combination(double[] weights)
    {
        double value = Vectors.Dot<double>(weights, Coefficients), margin = Intervals.Z * Math.Sqrt(Vectors.Energy<double>(Matrices.ForwardSubstitute(InformationFactor, weights)));
        return Estimate.Of(value, value - margin, value + margin);
    }

    /// <summary>
    /// ML.NET cannot be handed coefficients, and its single-precision solver stalls on nearly separated cohorts. So it is trained on a small,
    /// well-conditioned table whose exact solution is this model: two points along each axis, each labelled with this model's own probability.
    /// </summary>
    public ITransformer ToMlNet(MLContext context)
    {
        int inputs = Coefficients.Length - 1;
        WeightedRow[] rows = [.. Enumerable.Range(0, 2 * inputs).SelectMany(index =>
        {
            double[] point = new double[inputs];
            point[index / 2] = (index % 2 == 0 ? 1 : -1) * Math.Min(1, (1 + Math.Abs(Coefficients[0])) / Math.Abs(Coefficients[(index / 2) + 1]));
            float[] features = Vectors.ToSingle(point);
            return new WeightedRow[]
            {
                new() { Features = features, Label = true, Weight = (float)Stats.Logistic(LogOdds(point)) },
                new() { Features = features, Label = false, Weight = (float)Stats.Logistic(-LogOdds(point)) },
            };
        })];
        return context.BinaryClassification.Trainers.LbfgsLogisticRegression(new LbfgsLogisticRegressionBinaryTrainer.Options
        {
            L1Regularization = 0,
            L2Regularization = 0,
            OptimizationTolerance = 1e-12f,
            HistorySize = 50,
            NumberOfThreads = 1,
            DenseOptimizer = true,
            ExampleWeightColumnName = nameof(WeightedRow.Weight),
        }).Fit(MlModel.View(context, rows));
    }
}

internal sealed class WeightedRow : MlModel.Row
{
    public bool Label { get; set; }

    public float Weight { get; set; }
}
