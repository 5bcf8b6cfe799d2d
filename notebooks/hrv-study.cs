#:project ../src/AfPredict.Training
#:property PublishAot=false

// McCann (2023, chapter 5) asks which HRV index predicts the outcome. Here each gets a model of its own, validated by patient.
using AfPredict.Data;
using AfPredict.Features;
using AfPredict.Scoring;
using AfPredict.Training;
using Microsoft.Data.Analysis;
using Notebooks;

(string path, string outcome) = args is [string given, string column] ? (given, column) : ("datasets/simulated/cohort.csv", "recurrence");
DataFrame features = Biomarkers.ComputeTable(DataFrames.Read(path), new BiomarkerSettings { Sets = ["hrv"] });

List<(string, double?, double?, double?)> results = [];
foreach (string index in features.Columns.Select(each => each.Name).Where(name => name.StartsWith("hrv_", StringComparison.Ordinal)))
{
    try
    {
        Estimate auc = TrainedModel.Train(features, outcome, [index]).Auc;
        Console.WriteLine($"{index}: AUC {auc.Value:0.00} ({auc.Low:0.00} to {auc.High:0.00})");
        results.Add((index, auc.Value, auc.Low, auc.High));
    }
    catch (InputException error)
    {
        // The entropies need minutes of signal.
        Console.WriteLine($"{index}: {error.Message}");
    }
}

Console.WriteLine(
    "The best of these is itself a choice made on all patients. To report one figure, use train --features 'hrv_*' --select 1."
);
Plot.Dots("hrv-study.svg", "Cross-validated AUC with its 95% interval", results);
