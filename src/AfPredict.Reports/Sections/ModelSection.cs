using AfPredict.Training;

namespace AfPredict.Reports;

/// <summary>The final model, and what it was compared with.</summary>
internal static class ModelSection
{
    public const string PublishedCaveat =
        "These figures are optimistic: the screening and the threshold both saw the test patients, and segments count as if they were patients.";

    public static Html Model(Report report, Study study)
    {
        (ModelTerms terms, Standardiser scaling) = (study.Terms, study.Final.Standardiser);
        string use =
            Invariant(
                $"A probability of {study.Card.Threshold:0.000} or more predicts {study.Card.Event}. A missing value is replaced by: "
            )
            + string.Join(", ", study.Card.Inputs.Zip(scaling.Fills, (input, fill) => Invariant($"{input} {fill:G5}")))
            + ".";
        if (terms.Coefficients.Count == 0 || terms.AreInfinite)
        {
            string why = terms.AreInfinite
                ? "The classes are separated, so there are no finite coefficients."
                : Invariant($"The model is a sum of {study.Final.Setting:0} trees, and has no equation to print.");
            return Html.Of($"<h2>Model</h2><p>{why}</p><p class=\"note\">{use}</p>");
        }

        report.Keep(
            "coefficients",
            ["term", "log_odds", "low", "high", "odds_ratio", "odds_ratio_low", "odds_ratio_high"],
            terms
                .Coefficients.Select(term => (term.Key, Log: term.Value, Ratio: terms.OddsRatios.GetValueOrDefault(term.Key)))
                .Select(term =>
                    new object?[]
                    {
                        term.Key,
                        term.Log.Value,
                        term.Log.Low,
                        term.Log.High,
                        term.Ratio?.Value,
                        term.Ratio?.Low,
                        term.Ratio?.High,
                    }
                )
        );
        string equation = string.Concat(
            terms.Coefficients.Select(term =>
                term.Key == ModelTerms.Intercept
                    ? Invariant($"{term.Value.Value:G6}")
                    : Invariant($" {(term.Value.Value < 0 ? '−' : '+')} {Math.Abs(term.Value.Value ?? double.NaN):G6} × {term.Key}")
            )
        );
        string caveat =
            study.Recipe.Learner is LogisticLearner && study.Final.Setting > 0
                ? Invariant($" The penalty of {study.Final.Setting:G3} draws them towards 1, so their intervals are approximate.")
                : "";
        return Html.Of(
            $"""
            <h2>Model</h2>
            <p class="equation">log odds = {equation}<br>probability = 1 / (1 + exp(−log odds))</p>
            <p class="note">Fitted to all patients. {use}</p>
            <div class="grid">
            <div>{report.Show(
                $"Odds ratios with Wald's intervals, for a step of one standard deviation, or between the only two values.{caveat}{(study.Options.Select is null ? "" : " They do not allow for the selection.")}",
                ["Predictor", "Step", "Odds ratio", "95% CI"],
                terms.Steps.Select(step =>
                    new[]
                    {
                        step.Key,
                        Words.Number(step.Value),
                        Words.Number(terms.OddsRatioPerStep(step.Key).Value),
                        Words.Range(terms.OddsRatioPerStep(step.Key), Words.Number),
                    }
                )
            )}</div>
            {report.Figure(
                "odds_ratios",
                StudyFigures.OddsRatios([.. terms.Steps.Keys.Select(name => (name, terms.OddsRatioPerStep(name)))]),
                "The same odds ratios."
            )}
            </div>
            """
        );
    }

    public static string[][] ComparisonCells(IEnumerable<AucComparison> comparisons) =>
        [
            ["Compared with", "Patients", "Its AUC", "Difference", "P"],
            .. comparisons.Select(other =>
                new[] { other.Name, $"{other.Patients}", Words.WithRange(other.Auc), Words.WithRange(other.Difference), Words.P(other.P) }
            ),
        ];

    public static string[][] PublishedCells(PublishedResult[] results) =>
        [
            ["Predictor", "Screening P", "AUC by segment", "Sensitivity", "Specificity"],
            .. results.Select(result =>
                new[]
                {
                    result.Predictor,
                    Words.P(result.ScreeningP),
                    $"{Words.Fixed(result.AucMean)} ± {Words.Fixed(result.AucSd)}",
                    Words.Fixed(result.Sensitivity),
                    Words.Fixed(result.Specificity),
                }
            ),
        ];

    public static IEnumerable<Html> Comparisons(Report report, Study study)
    {
        if (study.Comparisons is { Length: > 0 } others)
        {
            report.Keep(
                "comparisons",
                ["name", "patients", "auc", "auc_low", "auc_high", "difference", "difference_low", "difference_high", "p"],
                others.Select(other =>
                    new object?[]
                    {
                        other.Name,
                        other.Patients,
                        other.Auc.Value,
                        other.Auc.Low,
                        other.Auc.High,
                        other.Difference.Value,
                        other.Difference.Low,
                        other.Difference.High,
                        other.P,
                    }
                )
            );
            string[][] cells = ComparisonCells(others);
            yield return Html.Of(
                $"<h2>Comparisons</h2>{report.Show("On the same patients and folds, with 95% intervals. A difference above 0 favours this study's model; P is approximate.", cells[0], cells[1..])}"
            );
        }

        if (study.Centres is { Length: > 0 } centres)
        {
            report.Keep(
                "centres",
                ["centre", "patients", "events", "auc", "low", "high"],
                centres.Select(centre =>
                    new object?[] { centre.Centre, centre.Patients, centre.Events, centre.Auc.Value, centre.Auc.Low, centre.Auc.High }
                )
            );
            yield return Html.Of(
                $"<h2>Centres</h2>{report.Show("Each under the model learnt from the others. Where their shares of events differ, the pooled AUC can be lower than any of these.", [study.Options.Group!, "Patients", "Events", "AUC (95% CI)"], centres.Select(centre => new[] { centre.Centre, $"{centre.Patients}", $"{centre.Events}", Words.WithRange(centre.Auc) }))}"
            );
        }

        if (study.Published is { } published)
        {
            report.Keep(
                "published_protocol",
                ["predictor", "screening_p", "optimistic_auc_mean", "auc_sd", "optimistic_sensitivity", "optimistic_specificity"],
                published.Select(result =>
                    new object?[]
                    {
                        result.Predictor,
                        result.ScreeningP,
                        result.AucMean,
                        result.AucSd,
                        result.Sensitivity,
                        result.Specificity,
                    }
                )
            );
            string[][] cells = PublishedCells(published);
            yield return Html.Of(
                $"""
                <h2>The published protocol (optimistic)</h2>
                <p class="notice">{PublishedCaveat} The honest AUC is {Words.WithRange(study.Performance.Auc)}.</p>
                {(
                    published.Length == 0
                        ? Html.Of($"<p>No predictor differed between the groups.</p>")
                        : report.Show(
                            "A model for each predictor that differed between the groups: mean ± SD over three patient-wise 80/20 splits.",
                            cells[0],
                            cells[1..]
                        )
                )}
                """
            );
        }
    }
}
