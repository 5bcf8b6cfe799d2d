using System.Text.Json;
using AfPredict.Data;
using AfPredict.Data.Text;

namespace AfPredict.Features;

/// <summary>The settings that made a feature table, saved beside it: <c>features.csv</c> has <c>features.settings.json</c>.</summary>
internal sealed record SettingsFile(int FormatVersion, int AlgorithmVersion, BiomarkerSettings BiomarkerSettings)
{
    private const int CurrentFormat = 1;

    public static SettingsFile Of(BiomarkerSettings settings) => new(CurrentFormat, Biomarkers.AlgorithmVersion, settings);

    public static string PathBeside(string tablePath) => Path.ChangeExtension(tablePath, ".settings.json");

    public static SettingsFile? ReadBeside(string tablePath) => File.Exists(PathBeside(tablePath)) ? Read(PathBeside(tablePath)) : null;

    /// <summary>Also takes a file that holds just the settings, as a user would write it.</summary>
    public static SettingsFile Read(string path)
    {
        string json = TextFile.ReadAll(path);
        JsonElement root = JsonFormat.Deserialize<JsonElement>(json, path);
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("format_version", out JsonElement version))
        {
            return Of(JsonFormat.Deserialize<BiomarkerSettings>(json, path));
        }

        return version.ValueKind == JsonValueKind.Number && version.GetDouble() > CurrentFormat
            ? throw new InputException($"{path}: it was written by a newer AfPredict (format {version}); update AfPredict to read it.")
            : JsonFormat.Deserialize<SettingsFile>(json, path);
    }

    public void WriteBeside(string tablePath) => AtomicFile.WriteText(PathBeside(tablePath), JsonFormat.Serialize(this));
}
