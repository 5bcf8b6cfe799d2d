namespace AfPredict.Training;

/// <summary>One patient: the unit of every split and every metric.</summary>
/// <param name="Id">As in the cohort.</param>
/// <param name="IsEvent">Whether the outcome is the positive one.</param>
/// <param name="Rows">One row of inputs, or one for each segment; NaN where missing.</param>
internal sealed record Patient(string Id, bool IsEvent, double[][] Rows);

internal sealed record ExcludedPatient(string Patient, string Reason);
