namespace AfPredict.Features;

/// <summary>Indices read from Welch's spectrum. Departure from Bojarnejad: windows of 4 s and not 8 s, so that an epoch holds several.</summary>
internal static class SpectralIndices
{
    public static Measure Concentration(LeadEpoch lead) =>
        lead.DominantHz.Select(hz => PeakPower(lead, hz) / lead.Spectrum.Power(Math.Min(3, hz - 1), Math.Max(9, hz + 1)));

    public static Measure Organisation(LeadEpoch lead) => lead.DominantHz.Select(hz =>
    {
        double halfWidth = lead.Settings[Parameter.PeakHalfWidthHz];
        return (PeakPower(lead, hz) + PeakPower(lead, 2 * hz)) / lead.Spectrum.Power(Math.Min(2.5, hz - halfWidth), (3 * hz) - halfWidth);
    });

    private static double PeakPower(LeadEpoch lead, double hz) =>
        lead.Spectrum.Power(hz - lead.Settings[Parameter.PeakHalfWidthHz], hz + lead.Settings[Parameter.PeakHalfWidthHz]);
}
