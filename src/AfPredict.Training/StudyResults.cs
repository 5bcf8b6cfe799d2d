using AfPredict.Features;
using AfPredict.Scoring;

namespace AfPredict.Training;

/// <summary><c>results.json</c>.</summary>
internal sealed class StudyResults(Study study)
{
    public int FormatVersion { get; } = 1;

    public string Software => study.Card.Software;

    public string Notice => study.Card.Notice;

    public bool Simulated => study.Card.Simulated;

    public int Patients => study.Card.Patients;

    public int Events => study.Card.Events;

    public Estimate Auc => study.Performance.Auc;

    public Estimate Sensitivity => study.Performance.Sensitivity;

    public Estimate Specificity => study.Performance.Specificity;

    public double Threshold => study.Card.Threshold;

    public OrderedDictionary<string, Estimate> Coefficients => study.Coefficients;

    public IReadOnlyList<ExcludedPatient> Excluded => study.Cohort.Excluded;

    public IReadOnlyList<string> Warnings => study.Warnings;

    public UsedSettings Settings => new(
        study.Card.Outcome, study.Card.Positive, [.. study.Card.Predictors.Select(predictor => predictor.Name)], study.Card.Learner, study.Final.Setting, study.Options.Penalty is null,
        study.Card.Unit, study.Options.Folds, study.Options.Repeats, study.Options.Seed, study.Card.AlgorithmVersion, study.Card.BiomarkerSettings);

    internal sealed record UsedSettings(
        string Outcome, string Positive, IReadOnlyList<string> Features, string Learner, double Penalty, bool PenaltyTuned,
        AnalysisUnit Unit, int Folds, int Repeats, int Seed, int? AlgorithmVersion, BiomarkerSettings? BiomarkerSettings);
}
