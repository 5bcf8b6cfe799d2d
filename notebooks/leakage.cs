#:project ../src/AfPredict.Training
#:property PublishAot=false

// Three ways to validate a model of pure noise. The true AUC is 0.5, and only one of them says so.
using AfPredict.Training;
using Microsoft.Data.Analysis;
using Notebooks;

const int Cohorts = 20,
    Patients = 40,
    Segments = 5,
    Features = 20;
string[] names = [.. Enumerable.Range(1, Features).Select(feature => $"x{feature}")];
int[] rows = [.. Enumerable.Range(0, Patients * Segments)];
int Outcome(int row) => row / Segments % 5 < 2 ? 1 : 0;

List<(string Protocol, double? Auc)> results = [];
for (int seed = 0; seed < Cohorts; seed++)
{
    // A patient's segments resemble each other, as real ones do, and have nothing to do with the outcome.
    var random = new Random(seed);
    Dictionary<string, double[]> columns = names.ToDictionary(
        name => name,
        _ =>
            Enumerable
                .Range(0, Patients)
                .SelectMany(_ => Enumerable.Repeat(random.NextDouble(), Segments))
                .Select(level => level + (0.3 * random.NextDouble()))
                .ToArray()
    );
    double? Auc(Func<int, int> idOfRow, string[] features) =>
        TrainedModel
            .Train(
                new DataFrame([
                    new Int32DataFrameColumn("patient", rows.Select(idOfRow)),
                    new Int32DataFrameColumn("y", rows.Select(Outcome)),
                    .. names.Select(name => new DoubleDataFrameColumn(name, columns[name])),
                ]),
                "y",
                features
            )
            .Auc.Value;

    // Calling each segment a patient lets the model recognise people that it has met in training.
    results.Add(("Folds split by segment", Auc(row => row, names)));

    // The test patients have a say in which feature looks best.
    string best = names.MaxBy(name => Math.Abs(rows.Sum(row => (Outcome(row) - 0.4) * columns[name][row])))!;
    results.Add(("Best feature picked on all data", Auc(row => row / Segments, [best])));
    results.Add(("All learnt inside folds by patient", Auc(row => row / Segments, names)));
}

(string Protocol, double? Mean, double?, double?)[] summary =
[
    .. results.GroupBy(result => result.Protocol, result => result.Auc).Select(aucs => (aucs.Key, aucs.Average(), aucs.Min(), aucs.Max())),
];
Array.ForEach(summary, row => Console.WriteLine($"{row.Protocol}: mean AUC {row.Mean:0.00}"));
Plot.Dots("leakage.svg", $"AUC on noise: mean and range of {Cohorts} cohorts", summary);
