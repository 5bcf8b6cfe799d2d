using System.CommandLine;
using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Reports;
using AfPredict.Scoring;
using AfPredict.Training;

namespace AfPredict.Cli;

internal static class TrainCommand
{
    public const string ModelFileName = "model.zip";
    public const string ReportFileName = "report.html";

    private const string Results = "results.json";
    private const string Predictions = "predictions.csv";
    private const string Features = "features.csv";

    public static Command Create(Terminal terminal)
    {
        var flags = new InputFlags();
        Argument<string> table = Flags.Path("TABLE", "A cohort of recordings, a feature table, or a plain table of predictors.");
        Option<string> outcome = Flags.Required("--outcome", "COLUMN", "The column to predict."), output = Flags.Required("--out", "DIR", "The folder to write into.");
        Option<string[]> features = Flags.List("--features", "A,B*", $"The predictors; * stands for any text. Default: {string.Join(",", BiomarkerCatalogue.DefaultPanel)}.");
        Option<string?> positive = Flags.Text("--positive", "VALUE", "The outcome that counts as an event, unless it is 1, yes or true."), patient = Flags.Patient();
        Option<string?> learner = Flags.Text("--learner", "NAME", "logistic.");
        Option<string?> unit = Flags.Text("--unit", "UNIT", "patient averages a patient's segments into one row; segment keeps them. Default: patient.").AcceptOnlyFromAmong("patient", "segment");
        Option<double?> penalty = Flags.Number<double>("--penalty", "L2", "The ridge penalty; 0 for none. Default: chosen inside the training folds.");
        Option<int?> folds = Flags.Number<int>("--folds", "K", "Default: 5."), repeats = Flags.Number<int>("--repeats", "R", "Default: 10."), seed = Flags.Number<int>("--seed", "K", "Fixes the folds. Default: 1.");
        Command command = new Command("train", "Cross-validate a model over patients, fit it to all of them, and report.")
        {
            table, outcome, output, features, positive, patient, learner, penalty, unit, folds, repeats, seed,
        }.With(flags.All);
        command.SetAction(parsed =>
        {
            var defaults = new StudyOptions(parsed.GetRequiredValue(outcome));
            StudyOptions options = defaults with
            {
                Positive = parsed.GetValue(positive),
                Features = parsed.GetValue(features) ?? [],
                Learner = parsed.GetValue(learner) ?? defaults.Learner,
                Penalty = parsed.GetValue(penalty),
                Unit = parsed.GetValue(unit) == "segment" ? AnalysisUnit.Segment : AnalysisUnit.Patient,
                Folds = parsed.GetValue(folds) ?? defaults.Folds,
                Repeats = parsed.GetValue(repeats) ?? defaults.Repeats,
                Seed = parsed.GetValue(seed) ?? defaults.Seed,
            };
            var cohort = Cohort.Read(parsed.GetRequiredValue(table), parsed.GetValue(patient));
            if ((FeatureTable.IsOne(cohort.Table) || !cohort.HasRecordings) && flags.All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
            {
                throw new InputException($"{cohort.Table.Origin}: no recordings are read for this table, so {idle.Name} would have no effect. Give it to 'features'.");
            }

            return Run(cohort, options, flags.Analysis(parsed), parsed.GetRequiredValue(output), terminal);
        });
        return command;
    }

    public static int Run(Cohort cohort, StudyOptions options, RecordingAnalysis analysis, string folder, Terminal terminal)
    {
        bool mayCompute = cohort.HasRecordings && !FeatureTable.IsOne(cohort.Table);
        Outputs.Folder(folder, [ModelFileName, ReportFileName, Results, Predictions, .. mayCompute ? new[] { Features } : []], Outputs.FilesOf([cohort]));
        string In(string name) => Path.Combine(folder, name);
        var input = StudyInput.Prepare(cohort, options, analysis, results => terminal.Follow(results, cohort.Patients.Count));
        void SaveFeatures() => FeaturesCommand.Write(In(Features), input.Table.Table, input.Settings!);

        // The biomarkers outlive a failure to train, unless they would then stand beside another study's model.
        if (input.Recordings.Count > 0 && !File.Exists(In(ModelFileName)))
        {
            SaveFeatures();
        }

        var study = Study.Run(input, options);
        string report = StudyPage.Render(study), results = JsonFormat.Serialize(new StudyResults(study));
        if (input.Recordings.Count > 0 && File.Exists(In(ModelFileName)))
        {
            SaveFeatures();
        }

        study.Model.Write(In(ModelFileName));
        AtomicFile.WriteText(In(Results), results);
        TableFile.Write(In(Predictions), study.Predictions(In(Predictions)));
        AtomicFile.WriteText(In(ReportFileName), report);
        foreach (ExcludedPatient excluded in study.Cohort.Excluded.Where(excluded => !input.Recordings.Any(result => result.Patient == excluded.Patient && result.IsRefused)))
        {
            terminal.Refuse(excluded.Patient, excluded.Reason);
        }

        terminal.Warn(study.Warnings);
        terminal.Out.Write($"{StudyText.Summary(study)}Report: {In(ReportFileName)}\n");
        return study.Cohort.Excluded.Length > 0 || input.Recordings.Any(result => result.IsRefused) ? Terminal.SomeRefused : Terminal.AllDone;
    }
}
