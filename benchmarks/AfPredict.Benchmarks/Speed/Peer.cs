using System.Text.Json;

namespace AfPredict.Benchmarks;

/// <summary>Runs another package on the same input, through a script in <c>benchmarks/peers</c>.</summary>
internal static class Peer
{
    public const string Missing = "not installed";

    /// <summary>The interpreter that has the peers: <c>AFPREDICT_PYTHON</c>, or else <c>python3</c>.</summary>
    public static string Python => Environment.GetEnvironmentVariable("AFPREDICT_PYTHON") ?? "python3";

    /// <summary>Null, with its error shown, where the script cannot run.</summary>
    public static ProcessCost? Cost(string script, params string[] arguments) =>
        ProcessCost.Of(Python, [Path.Combine(RealData.Checkout, "benchmarks", "peers", script), .. arguments]);

    /// <summary>The JSON that the script prints.</summary>
    public static JsonElement? Run(string script, params string[] arguments) =>
        Cost(script, arguments) is { } cost ? JsonSerializer.Deserialize<JsonElement>(cost.Output) : null;
}
