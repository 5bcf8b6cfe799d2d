using System.CommandLine;
using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Reports;

namespace AfPredict.Cli;

internal static class FeaturesCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new InputFlags();
        Argument<string[]> inputs = Flags.Paths("INPUT", "Recordings, folders of them, or cohort tables.", required: false);
        Option<string?> output = Flags.Text("--out", "features.csv", "The file to write; its settings are saved beside it."),
            patient = Flags.Patient();
        Option<bool> list = Flags.Switch("--list", "Show every biomarker and parameter instead."),
            markdown = Flags.Switch("--markdown", "With --list: as the manual's reference page.");
        Command command = new Command("features", "Compute the biomarkers of each segment of each recording.")
        {
            inputs,
            output,
            patient,
            list,
            markdown,
        }.With(flags.All);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(list))
            {
                terminal.Out.Write(parsed.GetValue(markdown) ? CatalogueText.Markdown() : CatalogueText.Terminal());
                return Terminal.AllDone;
            }

            if (parsed.GetValue(inputs) is not { Length: > 0 } given || parsed.GetValue(output) is not string path)
            {
                throw new InputException("Give at least one input and --out, or else --list. See 'afpredict features --help'.");
            }

            IReadOnlyList<Cohort> cohorts = CohortInputs.Resolve(given, parsed.GetValue(patient));
            RecordingAnalysis analysis = flags.Analysis(parsed).Suiting(cohorts);
            Outputs.File(path, Outputs.FilesOf(cohorts));
            List<RecordingResult> results = terminal.Follow(
                FeatureTable.Compute(cohorts, analysis),
                cohorts.Sum(cohort => cohort.Patients.Count)
            );
            BiomarkerSegment[] segments = [.. results.SelectMany(result => result.Segments)];
            if (File.Exists(path) && segments.All(segment => double.IsNaN(segment.StartSeconds)))
            {
                throw new InputException($"No recording could be read, so {path} was left as it was.");
            }

            Write(path, FeatureTable.Build(path, results, analysis.Settings), SettingsFile.Of(analysis.Settings));
            string statuses = string.Join(
                ", ",
                segments.CountBy(segment => segment.Status).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key.Code()}")
            );
            terminal.Wrote($"{Words.Count(segments.Length, "segment")} ({statuses}) to {path}");
            return Terminal.ExitCode(results.Count(result => result.IsRefused), results.Count);
        });
        return command;
    }

    public static void Write(string path, Table table, SettingsFile settings)
    {
        TableFile.Write(path, table);
        settings.WriteBeside(path);
    }
}
