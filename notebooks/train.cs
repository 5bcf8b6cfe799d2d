#:project ../src/AfPredict.Training
#:property PublishAot=false

// Trains on a cohort of recordings, as `afpredict train` does.
using AfPredict.Data;
using AfPredict.Training;
using Microsoft.Data.Analysis;
using Notebooks;

(string path, string outcome) = args is [string given, string column] ? (given, column) : ("datasets/simulated/cohort.csv", "recurrence");

// The biomarkers are computed, and everything else is learnt inside folds that keep each patient on one side.
var model = TrainedModel.Train(DataFrames.Read(path), outcome);
Console.WriteLine($"AUC {model.Auc.Value:0.00} (95% CI {model.Auc.Low:0.00} to {model.Auc.High:0.00})");
Console.WriteLine($"Sensitivity {model.Sensitivity.Value:0.00}, specificity {model.Specificity.Value:0.00}");
Console.WriteLine(string.Join('\n', model.Warnings));
model.Save("model.zip");

// How far a patient's risk moves between the repeats shows how much the model depends on who happened to be in training.
DataFrame predictions = model.Predictions();
Plot.Dots(
    "train.svg",
    "Out-of-fold risk: mean and range over the repeats",
    predictions
        .Rows.GroupBy(row => $"{row["patient"]}, outcome {row["outcome"]}", row => (double?)row["probability"])
        .Select(risks => (risks.Key, risks.Average(), risks.Min(), risks.Max()))
        .OrderByDescending(row => row.Item2)
);
