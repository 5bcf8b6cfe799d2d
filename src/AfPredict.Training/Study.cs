using AfPredict.Data.Tables;
using AfPredict.Features;
using AfPredict.Scoring;
using AfPredict.Signals;

namespace AfPredict.Training;

/// <summary>A model trained on a whole cohort, and the cross-validation that says how well such a model does on new patients.</summary>
internal sealed class Study
{
    private Study(StudyInput input, StudyOptions options)
    {
        (Input, Options) = (input, options);
        Cohort = StudyCohort.Build(input.Table, input.Outcomes, options, input.Settings?.BiomarkerSettings.AnyRhythm ?? false);
        ILearner learner = Learners.Named(options.Learner)(options);
        Outcomes = [.. Cohort.Patients.Select(patient => patient.IsEvent)];
        Repeats = CrossValidation.Run(Cohort.Patients, learner, options);
        Performance = Performance.Of(Repeats, Outcomes);
        Final = FittedPipeline.Fit(Cohort.Patients, learner, new SeededRandom(options.Seed));
        SettingsFile? settings = Cohort.Predictors.Any(predictor => predictor.IsBiomarker) ? input.Settings : null;
        Card = new ModelCard
        {
            FormatVersion = ModelCard.CurrentFormat,
            Software = ModelCard.CurrentSoftware,
            AlgorithmVersion = settings?.AlgorithmVersion,
            BiomarkerSettings = settings?.BiomarkerSettings,
            Predictors = Cohort.Predictors,
            Unit = options.Unit,
            Learner = options.Learner.ToLowerInvariant(),
            Outcome = Cohort.Outcomes.Column,
            Positive = Cohort.Outcomes.Positive,
            Threshold = Final.Threshold,
            Patients = Outcomes.Length,
            Events = Outcomes.Count(isEvent => isEvent),
            Performance = new ValidatedPerformance(Performance.Auc, Performance.Sensitivity, Performance.Specificity),
            Simulated = input.Table.IsSimulated,
        };
        Model = new ModelFile(Card, Final.ToMlNet(Cohort.Patients));
        Warnings = [.. StudyWarnings.Of(this)];
    }

    public StudyInput Input { get; }

    public StudyOptions Options { get; }

    public StudyCohort Cohort { get; }

    /// <summary>In the order of the cohort's patients.</summary>
    public bool[] Outcomes { get; }

    public Repeat[] Repeats { get; }

    public Performance Performance { get; }

    public FittedPipeline Final { get; }

    public ModelCard Card { get; }

    public ModelFile Model { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Log odds for one unit of each input in its original units, after the intercept. Empty for a model that is not linear.</summary>
    public OrderedDictionary<string, Estimate> Coefficients => field ??= Final.Model is not LinearModel linear ? [] : new(
    [
        KeyValuePair.Create("intercept", linear.Combination([1, .. Final.Standardiser.Means.Zip(Final.Standardiser.Sds, (mean, sd) => -mean / sd)])),
        .. Cohort.Inputs.Select((name, input) => KeyValuePair.Create(
            name == "intercept" ? "intercept (column)" : name,
            linear.Combination([0, .. Final.Standardiser.Sds.Select((sd, other) => other == input ? 1 / sd : 0)]))),
    ]);

    public static Study Run(StudyInput input, StudyOptions options) => new(input, options);

    /// <summary>The mean over the repeats of the out-of-fold ROC curves, as sensitivity at each false-positive rate; its area is the AUC.</summary>
    public (double FalsePositiveRate, double Sensitivity)[] MeanRoc()
    {
        const int Steps = 400;
        Roc[] curves = [.. Repeats.Select(repeat => new Roc(repeat.Probabilities, Outcomes))];
        return [(0, 0), .. Enumerable.Range(0, Steps + 1).Select(step => ((double)step / Steps, curves.Average(curve => curve.SensitivityAt((double)step / Steps))))];
    }

    public Table Predictions(string origin) => Table.Create(origin, ["patient", "repeat", "fold", "outcome", "probability", "predicted"], Repeats.SelectMany((repeat, index) =>
        Cohort.Patients.Select((patient, place) => new[]
        {
            patient.Id, Invariant($"{index + 1}"), Invariant($"{repeat.Folds[place] + 1}"), patient.IsEvent ? "1" : "0", Invariant($"{repeat.Probabilities[place]:R}"), repeat.Predicted[place] ? "1" : "0",
        })));
}
