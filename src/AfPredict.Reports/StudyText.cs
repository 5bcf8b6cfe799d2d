using AfPredict.Scoring;
using AfPredict.Training;

namespace AfPredict.Reports;

/// <summary>A study in sentences.</summary>
internal static class StudyText
{
    public static string Headline(Study study) =>
        $"In {study.Card.Patients} {(study.Card.Simulated ? "simulated " : "")}patients, {study.Card.Events} of them with {study.Card.Outcome} = {study.Card.Positive}, "
        + $"the model had a cross-validated AUC of {Words.Fixed(study.Performance.Auc.Value)} (95% CI {Words.Range(study.Performance.Auc)}).";

    public static string Summary(Study study) => $"{Headline(study)}\n" + Words.Columns(
    [
        ["Sensitivity", Words.WithRange(study.Performance.Sensitivity)],
        ["Specificity", Words.WithRange(study.Performance.Specificity)],
        ["Predictors", string.Join(", ", study.Card.Predictors.Select(predictor => predictor.Name))],
    ]);

    public static string Methods(Study study)
    {
        (ModelCard card, StudyOptions options) = (study.Card, study.Options);
        string biomarkers = card.BiomarkerSettings is not { } settings ? "" : Invariant(
            $"Biomarkers were computed automatically on {(settings.SegmentSeconds > 0 ? Invariant($"segments of {settings.SegmentSeconds} s") : "whole recordings")} ({card.Software}, algorithm version {card.AlgorithmVersion}). ");
        string unit = card.Unit == AnalysisUnit.Patient
            ? "A patient's rows were averaged into one. "
            : "Each segment was a row, weighted so that every patient counted once, and a patient's probability was the mean over their segments. ";
        return biomarkers + unit
            + $"The predictors were {string.Join(", ", card.Predictors.Select(predictor => predictor.Name))}. "
            + Invariant($"A logistic regression with a ridge penalty was validated by {Words.Count(options.Repeats, "repeat")} of stratified {options.Folds}-fold cross-validation over patients (seed {options.Seed}). ")
            + $"Median imputation, standardisation{(options.Penalty is null ? ", the penalty (by log loss)" : "")} and Youden's threshold were learnt within each training fold, by an inner cross-validation where one was needed. "
            + "Each figure was computed within a repeat and averaged over the repeats. The AUC's interval is Newcombe's, widened for the dependence between out-of-fold predictions; the other intervals are Wilson's.";
    }
}
