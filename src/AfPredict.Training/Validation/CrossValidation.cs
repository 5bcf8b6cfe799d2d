using AfPredict.Signals;

namespace AfPredict.Training;

/// <summary>One repeat: for each patient, the fold that held them out, and what the model learnt without that fold said of them.</summary>
internal sealed record Repeat(int[] Folds, double[] Probabilities, bool[] Predicted);

/// <summary>Repeated, stratified cross-validation over patients, in which the whole pipeline is learnt anew inside each training fold.</summary>
internal static class CrossValidation
{
    public static Repeat[] Run(IReadOnlyList<Patient> patients, ILearner learner, StudyOptions options)
    {
        bool[] outcomes = [.. patients.Select(patient => patient.IsEvent)];
        return Parallelism.Map(options.Repeats, repeat =>
        {
            var random = new SeededRandom(options.Seed, repeat + 1);
            var result = new Repeat(new int[patients.Count], new double[patients.Count], new bool[patients.Count]);
            foreach ((int fold, Split split) in Split.Stratified(outcomes, options.Folds, random).Index())
            {
                var pipeline = FittedPipeline.Fit(split.Training(patients), learner, random.Fork());
                foreach (int patient in split.Test)
                {
                    result.Folds[patient] = fold;
                    result.Probabilities[patient] = pipeline.Probability(patients[patient], split.PrevalenceOffset);
                    result.Predicted[patient] = pipeline.Probability(patients[patient]) >= pipeline.Threshold;
                }
            }

            return result;
        });
    }
}
