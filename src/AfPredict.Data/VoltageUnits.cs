namespace AfPredict.Data;

internal static class VoltageUnits
{
    /// <summary>How many microvolts one <paramref name="unit"/> is, or null where it is no voltage.</summary>
    public static double? MicrovoltsPer(string unit) => unit.Trim().Replace('µ', 'u').Replace('μ', 'u').ToUpperInvariant() switch
    {
        "NV" => 1e-3,
        "UV" or "MICROVOLT" or "MICROVOLTS" => 1,
        "MV" or "MILLIVOLT" or "MILLIVOLTS" => 1e3,
        "V" or "VOLT" or "VOLTS" => 1e6,
        _ => null,
    };
}
