using System.CommandLine;
using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Reports;

namespace AfPredict.Cli;

/// <summary>Checks on where results go, made before the work so that none of it is lost.</summary>
internal static class Outputs
{
    public static Command With(this Command command, IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            command.Options.Add(option);
        }

        return command;
    }

    /// <summary>The path, once it is known to be no folder and none of the inputs.</summary>
    public static string File(string path, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InputException($"'{path}' is not a file's name; --out names the file to write.");
        }

        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return inputs.Any(input => input.Length > 0 && Path.GetFullPath(input).Equals(Path.GetFullPath(path), comparison))
            ? throw new InputException($"{path}: this is an input, and would be overwritten. Give another --out.")
            : path;
    }

    /// <summary>The folder, once it is known that the named files can go there.</summary>
    public static string Folder(string path, IEnumerable<string> names, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || System.IO.File.Exists(path))
        {
            throw new InputException($"'{path}' is not a folder; --out names the folder to write into.");
        }

        foreach (string name in names)
        {
            File(Path.Combine(path, name), inputs);
        }

        return path;
    }

    /// <summary>Another command's report would take the place of the one that describes the model.</summary>
    public static void KeepStudy(string folder)
    {
        if (
            System.IO.File.Exists(Path.Combine(folder, TrainCommand.ModelFileName))
            && System.IO.File.Exists(Path.Combine(folder, Report.PageName))
        )
        {
            throw new InputException($"{folder}: it holds a trained model's report, which would be overwritten. Give another --out.");
        }
    }

    /// <summary>The page, its figures and its tables. Those that only an earlier report had are removed, so that they cannot pass for this one's.</summary>
    public static void Write(string folder, Report report) =>
        AtomicFile.Together(() =>
        {
            string In(string name) => Path.Combine(folder, name);
            bool replaces = System.IO.File.Exists(In(Report.PageName));
            report.Figures.ToList().ForEach(figure => AtomicFile.WriteText(In(figure.Key), figure.Value.ToString()));
            report.Tables.ForEach(table => TableFile.Write(In(table.Origin), table));
            AtomicFile.WriteText(In(Report.PageName), report.Page);
            Report
                .FileNames.Except([.. report.Figures.Keys, .. report.Tables.Select(table => table.Origin)])
                .Select(In)
                .Where(path => replaces && System.IO.File.Exists(path))
                .ToList()
                .ForEach(AtomicFile.Delete);
        });

    /// <summary>The cohorts' own files and the recordings that they name.</summary>
    public static IEnumerable<string> FilesOf(IEnumerable<Cohort> cohorts) =>
        cohorts.SelectMany(cohort =>
            Enumerable
                .Range(0, cohort.Table.RowCount)
                .Where(row => cohort.Table.Find(Cohort.RecordingColumn) is int column && !cohort.Table.IsMissing(row, column))
                .Select(cohort.RecordingPath)
                .Append(cohort.Table.Origin)
        );
}
