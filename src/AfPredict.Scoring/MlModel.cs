using System.Collections.Concurrent;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace AfPredict.Scoring;

/// <summary>An ML.NET model from a <c>Features</c> vector in original units, NaN where missing, to a <c>Probability</c>. Safe to share between threads.</summary>
internal sealed class MlModel(ITransformer transformer, DataViewSchema schema)
{
    public const string FeaturesColumn = nameof(Row.Features);

    // A prediction engine serves one thread at a time.
    private readonly ConcurrentBag<PredictionEngine<Row, Prediction>> idle = [];

    public int InputCount => schema.GetColumnOrNull(FeaturesColumn)?.Type is VectorDataViewType vector ? vector.Size : 0;

    public static MlModel Load(Stream stream) => new(new MLContext().Model.Load(stream, out DataViewSchema schema), schema);

    /// <summary>Rows for ML.NET, whose vector's length is known only now.</summary>
    public static IDataView View<T>(MLContext context, IReadOnlyList<T> rows)
        where T : Row => context.Data.LoadFromEnumerable(rows, Definition<T>(rows[0].Features.Length));

    public void Save(Stream stream) => new MLContext().Model.Save(transformer, schema, stream);

    public double Probability(IEnumerable<double> inputs)
    {
        PredictionEngine<Row, Prediction> engine = idle.TryTake(out PredictionEngine<Row, Prediction>? spare)
            ? spare
            : new MLContext().Model.CreatePredictionEngine<Row, Prediction>(transformer, inputSchemaDefinition: Definition<Row>(InputCount));
        float probability = engine.Predict(new Row { Features = [.. inputs.Select(value => (float)value)] }).Probability;
        idle.Add(engine);
        return probability;
    }

    private static SchemaDefinition Definition<T>(int inputs)
    {
        var definition = SchemaDefinition.Create(typeof(T));
        definition[FeaturesColumn].ColumnType = new VectorDataViewType(NumberDataViewType.Single, inputs);
        return definition;
    }

    internal class Row
    {
        public float[] Features { get; set; } = [];
    }

    internal sealed class Prediction
    {
        public float Probability { get; set; }
    }
}
