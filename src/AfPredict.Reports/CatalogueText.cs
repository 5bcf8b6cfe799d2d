using AfPredict.Features;

namespace AfPredict.Reports;

/// <summary>The catalogue of biomarkers and parameters, for a terminal and as the manual's reference page.</summary>
internal static class CatalogueText
{
    public static string Terminal() =>
        string.Concat(
                BiomarkerCatalogue
                    .All.GroupBy(biomarker => biomarker.Set)
                    .Select(set =>
                        $"Set {set.Key}\n"
                        + string.Concat(
                            set.Select(biomarker =>
                                $"  {biomarker.Name}{(biomarker.Unit.Length > 0 ? $" [{biomarker.Unit}]" : "")}\n      {biomarker.Definition}.\n      Source: {biomarker.Source}. Needs: {biomarker.Needs}."
                                + $"{(biomarker.Parameters.Count > 0 ? $" Parameters: {string.Join(", ", biomarker.Parameters.Select(parameter => parameter.Name))}." : "")}\n"
                            )
                        )
                        + "\n"
                    )
                    .Append($"{BiomarkerCatalogue.Sources}\n\nParameters (--param NAME=VALUE)\n")
                    .Append(
                        Words.Columns([
                            .. Parameter.All.Select(parameter =>
                                new[] { $"  {parameter.Name}", Invariant($"{parameter.Default}"), parameter.Meaning }
                            ),
                        ])
                    )
            )
            .Replace("`", "", StringComparison.Ordinal);

    public static string Markdown()
    {
        return "# Biomarker reference\n\n"
            + "Written by `afpredict features --list --markdown`; change the catalogue in `src/AfPredict.Features/Catalogue`, not this page.\n"
            + $"[Biomarkers](biomarkers.md) explains the columns, the default panel and the departures from the papers.\n\n{BiomarkerCatalogue.Sources}\n"
            + string.Concat(
                BiomarkerCatalogue
                    .All.GroupBy(biomarker => biomarker.Set)
                    .Select(set =>
                        $"\n## Set `{set.Key}`\n\n"
                        + Words.MarkdownTable(
                            ["Name", "Unit", "Definition", "Source", "Needs", "Parameters"],
                            set.Select(biomarker =>
                                new[]
                                {
                                    $"`{biomarker.Name}`",
                                    biomarker.Unit,
                                    biomarker.Definition,
                                    biomarker.Source,
                                    biomarker.Needs,
                                    string.Join(", ", biomarker.Parameters.Select(parameter => $"`{parameter.Name}`")),
                                }
                            )
                        )
                    )
            )
            + "\n## Parameters\n\n"
            + Words.MarkdownTable(
                ["Name", "Default", "Range", "Meaning"],
                Parameter.All.Select(parameter =>
                    new[]
                    {
                        $"`{parameter.Name}`",
                        Invariant($"{parameter.Default}"),
                        Invariant($"{parameter.Least} to {parameter.Most}"),
                        parameter.Meaning,
                    }
                )
            );
    }
}
