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
        (InputFlags flags, CacheFlags cache) = (new(), new());
        Option<string?> shardOption = Flags.Text("--shard", "I/N", "Do only the I-th of N parts, counted from 1; 'merge' joins them.");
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
        }.With([.. flags.All, .. cache.All, shardOption]);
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
            string folder = Path.GetDirectoryName(Outputs.File(path, Outputs.FilesOf(cohorts))) ?? "";
            RecordingAnalysis analysis = flags.Analysis(parsed).Suiting(cohorts) with { CacheFolder = cache.Folder(parsed, folder) };
            Shard? shard = parsed.GetValue(shardOption) is string part ? Shard.Parse(part) : null;
            int rows = cohorts.Sum(cohort => cohort.Patients.Count);
            List<RecordingResult> results = terminal.Follow(
                FeatureTable.Compute(cohorts, analysis, shard),
                (shard ?? Shard.Whole).Of(rows).GetOffsetAndLength(rows).Length
            );
            BiomarkerSegment[] segments = [.. results.SelectMany(result => result.Segments)];
            if (shard is null && File.Exists(path) && segments.All(segment => double.IsNaN(segment.StartSeconds)))
            {
                throw new InputException($"No recording could be read, so {path} was left as it was.");
            }

            Table table = FeatureTable.Build(path, results, analysis.Settings);
            AtomicFile.Together(() =>
            {
                Write(path, table, SettingsFile.Of(analysis.Settings));
                (shard is null ? null : ShardFile.Of(shard, cohorts, analysis, results, table))?.WriteBeside(path);
            });
            string statuses = string.Join(
                ", ",
                segments.CountBy(segment => segment.Status).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key.Code()}")
            );
            terminal.Wrote($"{Words.Count(segments.Length, "segment")} ({statuses}) to {path}");

            // A shard whose few recordings were all refused has still done its part.
            return Terminal.ExitCode(results.Count(result => result.IsRefused), rows);
        });
        return command;
    }

    public static void Write(string path, Table table, SettingsFile settings) =>
        AtomicFile.Together(() =>
        {
            TableFile.Write(path, table);
            settings.WriteBeside(path);
        });
}
