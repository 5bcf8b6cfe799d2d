using System.Security.Cryptography;
using System.Text;
using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Data.Text;

namespace AfPredict.Features;

/// <summary>What <c>merge</c> must know of a part, saved beside it: <c>part1.csv</c> has <c>part1.shard.json</c>.</summary>
/// <param name="FormatVersion">1.</param>
/// <param name="Shard">Which part this is.</param>
/// <param name="Run">A hash of the whole cohort and the settings, which all parts of one run share.</param>
/// <param name="Rows">How many it has; a shard may be empty.</param>
/// <param name="Content">A hash of its cells.</param>
/// <param name="Columns">What its columns came from.</param>
/// <param name="Settings">How its biomarkers were made.</param>
internal sealed record ShardFile(
    int FormatVersion,
    Shard Shard,
    string Run,
    int Rows,
    string Content,
    FeatureColumns Columns,
    SettingsFile Settings
)
{
    public static string PathBeside(string tablePath) => Path.ChangeExtension(tablePath, ".shard.json");

    public static ShardFile Of(
        Shard shard,
        IReadOnlyList<Cohort> cohorts,
        RecordingAnalysis analysis,
        IReadOnlyList<RecordingResult> results,
        Table part
    )
    {
        var settings = SettingsFile.Of(analysis.Settings);
        string run = Hash([
            JsonFormat.Serialize(settings),
            JsonFormat.Serialize(analysis.Options),
            .. cohorts.SelectMany(cohort => Cells(cohort.Table)),
        ]);
        return new ShardFile(1, shard, run, part.RowCount, Hash(Cells(part)), FeatureColumns.Of(results), settings);
    }

    /// <summary>The table that a single run would have written.</summary>
    public static (Table Table, SettingsFile Settings) Merge(IReadOnlyList<string> paths, string origin)
    {
        (string Path, ShardFile File)[] parts =
        [
            .. paths.Select(path => (Path: path, File: Read(path))).OrderBy(part => part.File.Shard.Number),
        ];
        ShardFile first = parts[0].File;
        int[] absent = [.. Enumerable.Range(1, first.Shard.Count).Except(parts.Select(part => part.File.Shard.Number)).Take(20)];
        string? problem =
            parts.FirstOrDefault(part => (part.File.Run, part.File.Shard.Count) != (first.Run, first.Shard.Count)).Path is string other
                ? $"{other} and {parts[0].Path} are not of one run: their cohorts, settings or numbers of shards differ."
            : parts.GroupBy(part => part.File.Shard.Number, part => part.Path).FirstOrDefault(same => same.Count() > 1) is { } repeated
                ? $"Shard {repeated.Key} is given more than once: {string.Join(", ", repeated)}."
            : absent.Length > 0 ? $"Of {first.Shard.Count} shards, these are missing: {string.Join(", ", absent)}."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        (FeatureColumns all, BiomarkerSettings settings) = (
            FeatureColumns.Join([.. parts.Select(part => part.File.Columns)]),
            first.Settings.BiomarkerSettings
        );
        IEnumerable<string[]> rows = parts.Where(part => part.File.Rows > 0).SelectMany(part => part.File.RowsIn(part.Path, all, settings));
        return (Table.Create(origin, all.Headings(settings), rows), first.Settings);
    }

    public void WriteBeside(string tablePath) => AtomicFile.WriteText(PathBeside(tablePath), JsonFormat.Serialize(this));

    private static ShardFile Read(string tablePath) =>
        !File.Exists(tablePath) ? throw new InputException($"{tablePath}: no such file.")
        : !File.Exists(PathBeside(tablePath))
            ? throw new InputException(
                $"{tablePath}: there is no {Path.GetFileName(PathBeside(tablePath))} beside it, so 'features --shard' did not write it."
            )
        : JsonFormat.Deserialize<ShardFile>(TextFile.ReadAll(PathBeside(tablePath)), PathBeside(tablePath)) is { FormatVersion: 1 } file
            ? file
        : throw new InputException($"{tablePath}: it was written by a newer AfPredict; update AfPredict to merge it.");

    private static IEnumerable<string> Cells(Table table) =>
        table.Columns.Concat(
            Enumerable.Range(0, table.RowCount).SelectMany(row => table.Columns.Select((_, column) => table[row, column]))
        );

    private static string Hash(IEnumerable<string> texts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', texts.Select(text => text.Trim())))));

    /// <summary>A column that only other parts have is empty here.</summary>
    private IEnumerable<string[]> RowsIn(string path, FeatureColumns all, BiomarkerSettings settings)
    {
        Table part = TableFile.Read(path);
        if (Hash(Cells(part)) != Content)
        {
            throw new InputException($"{path}: it was changed or cut short after it was written. Run shard {Shard.Number} again.");
        }

        int PlaceAmong(IEnumerable<string> names, string name, int start) =>
            names.ToList().FindIndex(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
                ? start + index
                : -1;
        int[] places =
        [
            .. all.Carried.Select(name => PlaceAmong(Columns.Carried, name, 0)),
            .. all.Headings(settings)
                .Skip(all.Carried.Length)
                .Select(name => PlaceAmong(part.Columns.Skip(Columns.Carried.Length), name, Columns.Carried.Length)),
        ];
        return Enumerable.Range(0, part.RowCount).Select(row => Array.ConvertAll(places, place => place < 0 ? "" : part[row, place]));
    }
}
