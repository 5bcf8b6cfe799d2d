using System.Net;
using AfPredict.Data;

namespace AfPredict.Server;

/// <summary>What to serve, where, and within which limits.</summary>
internal sealed record ServiceOptions(string ModelFolder, IReadOnlyList<string> Urls)
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const string KeyVariable = "AFPREDICT_API_KEY";
    public const long MostJsonBytes = 64 << 10;

    public string? ApiKey { get; init; }

    public string? CertificatePath { get; init; }

    public string? CertificateKeyPath { get; init; }

    public long MostUploadBytes { get; init; } = 256 << 20;

    /// <summary>Analysis cannot be stopped once begun, so this is what bounds its time.</summary>
    public TimeSpan LongestRecording { get; init; } = TimeSpan.FromHours(1);

    /// <summary>For a whole request: upload, waiting and analysis.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Uploads being received, waiting or analysed. Only as many as there are cores are analysed at once.</summary>
    public int MostUploads { get; init; } = 64;

    public TimeSpan ReloadInterval { get; init; } = TimeSpan.FromSeconds(1);

    public bool IsLoopback => Urls.All(url => Uri.TryCreate(url, UriKind.Absolute, out Uri? address) && IsLoopbackHost(address.Host));

    public bool UsesTls => Urls.Any(url => url.StartsWith("https:", StringComparison.OrdinalIgnoreCase));

    public static bool IsLoopbackHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    public void Check()
    {
        string? problem =
            !Directory.Exists(ModelFolder) ? $"{ModelFolder}: no such folder of models."
            : !Urls.All(url =>
                Uri.TryCreate(url.Replace("//*", "//any", StringComparison.Ordinal), UriKind.Absolute, out Uri? address)
                && address is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            )
                ? $"--urls takes addresses such as {DefaultUrl}."
            : !IsLoopback && ApiKey is null ? $"Other machines could reach that address, so it needs an API key. Set {KeyVariable}."
            : ApiKey?.Length < 16 ? $"{KeyVariable} must have at least 16 characters."
            : UsesTls != (CertificatePath is not null) ? "An https address and --certificate go together."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }
}
