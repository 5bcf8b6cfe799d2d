namespace AfPredict.Features;

/// <summary>Every biomarker. The columns, <c>features --list</c> and the reference page all come from here.</summary>
internal static class BiomarkerCatalogue
{
    public const string Hrv = "hrv";
    public const string FWave = "fwave";
    public const string AvNode = "avnode";
    public const string Bspm = "bspm";
    public const string Egm = "egm";

    public const string Sources =
        "T is McCann's thesis (2023), H Henriksson's (2019) and B Bojarnejad's (2013); M is McCann et al. "
        + "(2022) and Z Bonizzi et al. (2017).";

    public static IReadOnlyList<Biomarker> All { get; } =
    [.. HrvCatalogue.Set, .. FWaveCatalogue.Set, .. AvNodeCatalogue.Set, .. MapCatalogue.Set, .. EgmCatalogue.Set];

    public static IReadOnlyList<string> Sets { get; } = [Hrv, FWave, AvNode, Bspm, Egm];

    /// <summary>What <c>train</c> uses unless told otherwise; the biomarker page gives the reason for each.</summary>
    public static IReadOnlyList<string> DefaultPanel { get; } = ["df_hz", "if_hz", "aoi", "fwa_uv", "hrv_sdnn_ms"];

    /// <summary>The same for a table of map indices.</summary>
    public static IReadOnlyList<string> MapPanel { get; } = ["er_nrmse_seq11", "er_abse_seq11", "ndi", "svaap_long", "map_df_hz"];

    /// <summary>The biomarkers that these settings ask for.</summary>
    public static IEnumerable<Biomarker> For(BiomarkerSettings settings) =>
        All.Concat(settings.SubsetSizes.SelectMany(MapCatalogue.Sequential)).Where(biomarker => settings.Sets.Contains(biomarker.Set));

    /// <summary>
    /// The biomarker behind a column, such as <c>df_hz</c>, <c>df_hz_V1</c> or <c>er_abse_seq20</c>; null for any other column.
    /// </summary>
    public static Biomarker? Behind(string column) =>
        All.Concat(MapCatalogue.SubsetSize(column) is int size ? MapCatalogue.Sequential(size) : [])
            .FirstOrDefault(biomarker => biomarker.Name.Equals(column, StringComparison.OrdinalIgnoreCase))
        ?? All.FirstOrDefault(biomarker =>
            biomarker is FWaveBiomarker { OfLead: not null } or MapBiomarker { Map: not null } or EgmBiomarker
            && column.StartsWith($"{biomarker.Name}_", StringComparison.OrdinalIgnoreCase)
        );
}
