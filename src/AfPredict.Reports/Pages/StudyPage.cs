using AfPredict.Scoring;
using AfPredict.Training;
using OxyPlot.Legends;

namespace AfPredict.Reports;

/// <summary><c>report.html</c>.</summary>
internal static class StudyPage
{
    public static string Render(Study study)
    {
        ModelCard card = study.Card;
        Html Tile(string name, Estimate estimate) => Html.Of($"<div><dt>{name}</dt><dd>{Words.Fixed(estimate.Value)}<small>95% CI {Words.Range(estimate)}</small></dd></div>");
        return Html.Page($"Predicting {card.Outcome}{(card.Simulated ? " (simulated data)" : "")}", Html.Of($"""
            {Html.When(card.Simulated, $"<p class=\"notice\">{ModelCard.SimulatedNotice}</p>")}
            <p class="lead">{StudyText.Headline(study)}</p>
            <dl class="tiles">{Tile("AUC", study.Performance.Auc)}{Tile("Sensitivity", study.Performance.Sensitivity)}{Tile("Specificity", study.Performance.Specificity)}</dl>
            {Html.When(study.Warnings.Count > 0, $"<h2>Warnings</h2>{Html.List(study.Warnings)}")}
            <h2>Discrimination and model</h2>
            <div class="grid">
            {Html.Figure(Roc(study), "ROC curve of the out-of-fold predictions, averaged over the repeats. The dot is the sensitivity and specificity at thresholds learnt inside the training folds.")}
            <div>
            {Html.Table(["Term", "Log odds a unit", "95% CI"], study.Coefficients.Select(term => new[] { term.Key, Words.Number(term.Value.Value), Words.Range(term.Value, Words.Number) }))}
            <p class="note">The model fitted to all patients, in original units, with a penalty of {study.Final.Setting:G3}; a probability of {card.Threshold:0.000} or more predicts {card.Outcome} = {card.Positive}.
            A penalty draws coefficients towards zero, so their intervals are approximate.</p>
            </div>
            </div>
            {Html.When(study.Cohort.Excluded.Length > 0, $"<h2>Patients left out</h2>{Html.Table(["Patient", "Reason"], study.Cohort.Excluded.Select(patient => new[] { patient.Patient, patient.Reason }), isText: true)}")}
            <h2>Methods</h2>
            <p>{StudyText.Methods(study)}</p>
            """), $"{card.Software}. {card.Notice}");
    }

    private static Html Roc(Study study) => new Chart(new ChartAxis("1 − specificity", -0.01, 1.01), new ChartAxis("Sensitivity", -0.01, 1.01), 430, 410, LegendPosition.BottomRight)
        .Line([(0, 0), (1, 1)], Palette.Grey, thickness: 1, dashed: true)
        .Line(study.MeanRoc(), title: $"AUC {Words.WithRange(study.Performance.Auc)}")
        .Dots([(1 - study.Performance.Specificity.Value!.Value, study.Performance.Sensitivity.Value!.Value)], Palette.Orange, radius: 5)
        .Svg();
}
