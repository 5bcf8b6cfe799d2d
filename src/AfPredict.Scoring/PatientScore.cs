using AfPredict.Data.Tables;
using AfPredict.Data.Text;
using AfPredict.Features;

namespace AfPredict.Scoring;

/// <summary>What a model says of one patient.</summary>
public sealed class PatientScore
{
    internal PatientScore(string patient, double? probability, bool? predicted, string reason)
    {
        (Patient, Probability, Predicted, Reason) = (patient, probability, predicted, reason);
        Status = probability is null ? ResultStatus.Refused : reason.Length > 0 ? ResultStatus.Caution : ResultStatus.Ok;
    }

    /// <summary>The patient's ID, or the recording's name.</summary>
    public string Patient { get; }

    /// <summary>The probability of the model's positive outcome; null where the patient is refused.</summary>
    public double? Probability { get; }

    /// <summary>Whether the probability reaches the model's threshold; null where the patient is refused.</summary>
    public bool? Predicted { get; }

    /// <summary>Whether there is a probability, and whether it comes with a caution.</summary>
    public ResultStatus Status { get; }

    /// <summary>The reason for a caution or a refusal; otherwise empty.</summary>
    public string Reason { get; }

    internal int? PredictedCode => Predicted is bool known ? (known ? 1 : 0) : null;

    internal static Table ToTable(IEnumerable<PatientScore> scores) => Table.Create("scores.csv", ["patient", "probability", "predicted", "status", "reason"], scores.Select(score =>
        new[] { score.Patient, NumberStyle.Format(score.Probability ?? double.NaN), $"{score.PredictedCode}", score.Status.Code(), score.Reason }));
}
