using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace AfPredict.Data;

/// <summary>The one JSON style of every file and output: indented, snake_case keys, kebab-case choices.</summary>
internal static class JsonFormat
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        };

    public static string Serialize<T>(T value) => JsonSerializer.Serialize(value, Options) + "\n";

    /// <param name="json">The text to read.</param>
    /// <param name="origin">The file to name in an error.</param>
    public static T Deserialize<T>(string json, string origin)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Options) ?? throw new InputException($"{origin}: the JSON holds nothing.");
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{origin}, line {error.LineNumber + 1}: the JSON at {error.Path} is malformed, unknown or of the wrong type.",
                error
            );
        }
    }
}
