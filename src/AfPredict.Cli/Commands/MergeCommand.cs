using System.CommandLine;
using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Reports;

namespace AfPredict.Cli;

internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> parts = Flags.Paths("PART", "The tables that 'features --shard' wrote, in any order.");
        Option<string> output = Flags.Required("--out", "features.csv", "The file to write; its settings are saved beside it.");
        var command = new Command("merge", "Join the shards of a run into the table that a single run gives.") { parts, output };
        command.SetAction(parsed =>
        {
            string path = Outputs.File(parsed.GetRequiredValue(output), parsed.GetRequiredValue(parts));
            (Table table, SettingsFile settings) = ShardFile.Merge(parsed.GetRequiredValue(parts), path);
            FeaturesCommand.Write(path, table, settings);
            terminal.Wrote($"{Words.Count(table.RowCount, "segment")} to {path}");
        });
        return command;
    }
}
