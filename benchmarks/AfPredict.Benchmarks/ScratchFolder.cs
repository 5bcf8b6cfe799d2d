namespace AfPredict.Benchmarks;

/// <summary>A temporary folder that is removed with all that it holds.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("afpredict-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Returns the file's path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
