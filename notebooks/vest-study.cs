#:project ../src/AfPredict.Training
#:property PublishAot=false

// McCann (2022) asks how many of a vest's electrodes the error ratio needs in order to predict recurrence.
using AfPredict.Data;
using AfPredict.Features;
using AfPredict.Scoring;
using AfPredict.Training;
using Microsoft.Data.Analysis;
using Notebooks;

if (args is not [string path, string outcome])
{
    Console.Error.WriteLine("Give a cohort of maps and its outcome column. 'afpredict simulate --kind bspm' makes one.");
    return 2;
}

int[] sizes = [8, 11, 15, 20, 30];
DataFrame features = Biomarkers.ComputeTable(DataFrames.Read(path), new BiomarkerSettings { Sets = ["bspm"], SubsetSizes = sizes });

// The non-dipolar component index is the paper's comparator.
List<(string, double?, double?, double?)> results = [];
foreach (string index in sizes.Select(size => $"er_nrmse_seq{size}").Append("ndi"))
{
    Estimate auc = TrainedModel.Train(features, outcome, [index]).Auc;
    Console.WriteLine($"{index}: AUC {auc.Value:0.00} ({auc.Low:0.00} to {auc.High:0.00})");
    results.Add((index, auc.Value, auc.Low, auc.High));
}

Plot.Dots("vest-study.svg", "Cross-validated AUC with its 95% interval", results);
return 0;
