using System.IO.Compression;
using System.Text;
using System.Text.Json;
using AfPredict.Data;

namespace AfPredict.Scoring;

/// <summary><c>model.zip</c>: ML.NET's own archive with one more entry, the card.</summary>
internal sealed record ModelFile(ModelCard Card, MlModel Model)
{
    private const string CardEntry = "model-card.json";
    private const long MostUnpackedBytes = 256 << 20;

    /// <summary>The earliest time that a zip entry can have; with it, the same model is the same bytes.</summary>
    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static ModelFile Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: no such model file.");
        }

        try
        {
            using FileStream stream = File.OpenRead(path);
            ModelCard card = ReadCard(stream, path);
            stream.Position = 0;
            var model = MlModel.Load(stream);
            return model.InputCount == card.Inputs.Count && card.Threshold is >= 0 and <= 1
                ? new ModelFile(card, model)
                : throw new InputException($"{path}: its card does not describe the model that is in it.");
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException($"{path}: this is not a readable AfPredict model; it may be damaged. {error.Message}", error);
        }
    }

    public void Write(string path) => AtomicFile.Write(path, stream =>
    {
        using var saved = new MemoryStream();
        Model.Save(saved);
        using var source = new ZipArchive(new MemoryStream(saved.ToArray()));
        using var target = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, Stream content)
        {
            ZipArchiveEntry entry = target.CreateEntry(name);
            entry.LastWriteTime = NoTime;
            using Stream from = content, to = entry.Open();
            from.CopyTo(to);
        }

        foreach (ZipArchiveEntry entry in source.Entries)
        {
            Add(entry.FullName, entry.Open());
        }

        Add(CardEntry, new MemoryStream(Encoding.UTF8.GetBytes(JsonFormat.Serialize(Card))));
    });

    private static ModelCard ReadCard(Stream stream, string path)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        ZipArchiveEntry entry = archive.GetEntry(CardEntry) ?? throw new InputException($"{path}: it has no {CardEntry}, so AfPredict did not make it.");
        if (archive.Entries.Sum(item => item.Length) > MostUnpackedBytes)
        {
            throw new InputException($"{path}: it unpacks to more than {MostUnpackedBytes >> 20} MB, which no model does.");
        }

        using var reader = new StreamReader(entry.Open());
        string json = reader.ReadToEnd(), origin = $"{path}, {CardEntry}";
        int format = JsonFormat.Deserialize<JsonElement>(json, origin).GetProperty("format_version").GetInt32();
        return format <= ModelCard.CurrentFormat
            ? JsonFormat.Deserialize<ModelCard>(json, origin)
            : throw new InputException($"{path}: it was made by a newer AfPredict (format {format}); update AfPredict to use it.");
    }
}
