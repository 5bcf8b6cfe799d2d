namespace AfPredict.Training;

/// <summary>One patient: the unit of every split and every metric.</summary>
/// <param name="Id">As in the cohort.</param>
/// <param name="IsEvent">Whether the outcome is the positive one.</param>
/// <param name="Rows">One row of inputs, or one for each segment; NaN where missing.</param>
internal sealed record Patient(string Id, bool IsEvent, double[][] Rows)
{
    /// <summary>The rows before any pooling.</summary>
    public double[][] Segments { get; init; } = Rows;

    /// <summary>Null unless the rows came from recordings.</summary>
    public Scoring.SignalQuality? Signal { get; init; }

    /// <summary>The centre, where validation leaves out one at a time.</summary>
    public string Group { get; init; } = "";
}

internal sealed record ExcludedPatient(string Patient, string Reason);
