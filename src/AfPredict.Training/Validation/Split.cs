using AfPredict.Signals;

namespace AfPredict.Training;

/// <summary>Patients, by index, on the two sides of a split. Rows belong to their patient, so no patient can be on both.</summary>
/// <param name="Train">The patients to learn from.</param>
/// <param name="Test">The patients to predict.</param>
/// <param name="PrevalenceOffset">
/// Added to the log odds of the test patients. A fold that holds an extra event leaves one fewer in training, so its predictions all come out
/// lower; pooled over the folds that pushes the AUC of a useless model well under 0.5. The offset restores the whole cohort's odds.
/// </param>
internal sealed record Split(int[] Train, int[] Test, double PrevalenceOffset)
{
    /// <summary>Deals the shuffled events, then the others, round the folds: sizes and event counts differ by at most one.</summary>
    public static Split[] Stratified(bool[] outcomes, int folds, SeededRandom random)
    {
        int[] order = [.. Enumerable.Range(0, outcomes.Length)], foldOf = new int[outcomes.Length];
        random.Shuffle(order);
        foreach ((int place, int patient) in order.OrderByDescending(patient => outcomes[patient]).Index())
        {
            foldOf[patient] = place % folds;
        }

        double LogOdds(int[] patients) => Math.Log((double)patients.Count(patient => outcomes[patient]) / patients.Count(patient => !outcomes[patient]));
        Array.Sort(order);
        return [.. Enumerable.Range(0, folds).Select(fold =>
        {
            int[] train = Array.FindAll(order, patient => foldOf[patient] != fold);
            return new Split(train, Array.FindAll(order, patient => foldOf[patient] == fold), LogOdds(order) - LogOdds(train));
        })];
    }

    public Patient[] Training(IReadOnlyList<Patient> patients) => Array.ConvertAll(Train, patient => patients[patient]);
}
