using System.CommandLine;
using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Scoring;

namespace AfPredict.Cli;

internal static class ScoreCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new InputFlags();
        Argument<string[]> inputs = Flags.Paths("INPUT", "Recordings, folders of them, cohort tables, or tables of predictors.", required: false);
        Option<string> model = Flags.Required("--model", "model.zip", "The model that train wrote.");
        Option<string?> output = Flags.Text("--out", "scores.csv", "The file to write. Default: standard output."), patient = Flags.Patient();
        Option<bool> json = Flags.Switch("--json", "Print the scores as JSON.");
        Option<string[]> values = Flags.List("--set", "NAME=VALUE", "Give a predictor, such as a clinical value to go with a recording.");
        Command command = new Command("score", "Give each patient's probability under a saved model.") { inputs, model, output, json, values, patient }.With([.. flags.Reading, .. flags.Kinds]);
        command.SetAction(parsed =>
        {
            (string[] paths, string[] given) = (parsed.GetValue(inputs) ?? [], parsed.GetValue(values) ?? []);
            if (paths.Length + given.Length == 0)
            {
                throw new InputException("Give at least one input, or predictors with --set. See 'afpredict score --help'.");
            }

            var scorer = Scorer.Load(parsed.GetRequiredValue(model));
            var scoring = new ScoringInputs(scorer, flags.ReadOptions(parsed), settings => flags.WithKind(parsed, settings));
            IReadOnlyList<Cohort> cohorts = scoring.Resolve(paths, parsed.GetValue(patient), [.. given.Select(item => Flags.Assignment(item, values.Name))]);
            string? path = parsed.GetValue(output) is string name ? Outputs.File(name, [parsed.GetRequiredValue(model), .. Outputs.FilesOf(cohorts)]) : null;
            PatientScore[] scores = [.. cohorts.SelectMany(scoring.Score)];
            if (path is not null)
            {
                TableFile.Write(path, PatientScore.ToTable(scores));
            }

            if (parsed.GetValue(json))
            {
                terminal.Out.Write(JsonFormat.Serialize(scores.Select(score =>
                    new { score.Patient, score.Probability, Predicted = score.PredictedCode, score.Status, score.Reason, scorer.Card.Notice })));
            }
            else if (path is null)
            {
                TableFile.Write(terminal.Out, PatientScore.ToTable(scores));
            }

            PatientScore[] refused = [.. scores.Where(score => score.Status == ResultStatus.Refused)];
            Array.ForEach(refused, score => terminal.Refuse(score.Patient, score.Reason));
            terminal.Error.WriteLine(Invariant($"The probability is that of {scorer.Card.Event}, predicted from {scorer.Card.Threshold:0.000} up. {scorer.Card.Notice}"));
            return Terminal.ExitCode(refused.Length, scores.Length);
        });
        return command;
    }
}
