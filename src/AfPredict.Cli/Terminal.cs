using AfPredict.Features;
using AfPredict.Training;

namespace AfPredict.Cli;

/// <summary>Results go to <paramref name="Out"/>; progress, warnings and errors to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    public const int AllDone = 0;
    public const int SomeRefused = 1;
    public const int NothingDone = 2;

    /// <summary>Whether <see cref="Error"/> is a screen, on which a line can be redrawn.</summary>
    public bool IsInteractive { get; init; }

    public static int ExitCode(int refused, int total) =>
        refused == 0 ? AllDone
        : refused < total ? SomeRefused
        : NothingDone;

    public void Warn(params IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Error.WriteLine($"warning: {message}");
        }
    }

    public void Refuse(string subject, string reason) => Error.WriteLine($"refused: {subject}: {reason}");

    /// <summary>Names the patients who were left out, a line for each reason, and gives the exit code.</summary>
    public int Exclude(IReadOnlyList<ExcludedPatient> patients)
    {
        foreach (IGrouping<string, string> ids in patients.GroupBy(patient => patient.Reason, patient => patient.Patient))
        {
            Refuse(string.Join(", ", ids), ids.Key);
        }

        return patients.Count > 0 ? SomeRefused : AllDone;
    }

    public void Wrote(string what) => Error.WriteLine($"Wrote {what}.");

    public int Fail(string message)
    {
        Error.WriteLine($"error: {message}");
        return NothingDone;
    }

    /// <summary>Gathers results as they come, saying each refusal at once, and how far it has got.</summary>
    public List<RecordingResult> Follow(IEnumerable<RecordingResult> results, int total)
    {
        (List<RecordingResult> done, Progress progress) = ([], new Progress(Error, IsInteractive, total));
        foreach (RecordingResult result in results)
        {
            done.Add(result);
            if (result.IsRefused)
            {
                progress.Clear();
                Refuse(result.Patient, result.Segments[0].Reason);
            }

            progress.Show(done.Count);
        }

        progress.Clear();
        return done;
    }
}
