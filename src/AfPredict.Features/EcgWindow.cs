using AfPredict.Data;

namespace AfPredict.Features;

/// <summary>
/// About a minute of ECG taken from samples to labelled beats: the steps that everything else rests on. Times are from its first sample.
/// </summary>
internal sealed class EcgWindow
{
    public EcgWindow(Recording recording, int[] leads)
    {
        RepairedLead[] repaired = Features.Beats.Repair(recording, leads);
        double[] detected = [.. QrsDetector.Detect(repaired, recording.SamplingRateHz).Select(beat => beat.TimeSeconds)];
        var ecg = WorkingEcg.Of([.. leads.Select(lead => recording.Channels[lead].Name)], repaired, recording.SamplingRateHz);
        Time = new Stretch(0, recording.DurationSeconds);
        Fit = new TemplateFit(ecg, BeatShapes.Find(ecg, detected));
        Quality = detected.Length > 0 ? new LeadQuality(Fit) : new LeadQuality(ecg.Defects, Time.Seconds);
        Levelled = Fit.Levelled();
        Evidence = detected.Length > 0 ? AtrialEvidence.Describe(Fit, Levelled, Quality) : [];
        Beats = Label(AfDetector.Default.DetectFromSignal([.. Fit.Beats.Select(beat => beat.TimeSeconds)], Evidence));
    }

    public Stretch Time { get; }

    public TemplateFit Fit { get; }

    public LeadQuality Quality { get; }

    /// <summary>The leads at the working rate, without baseline and mains.</summary>
    public float[][] Levelled { get; }

    /// <summary>The atrial evidence at each beat.</summary>
    public float[]?[] Evidence { get; }

    public Beat[] Beats { get; }

    /// <summary>The rhythm of the nearest beat; null where there is none near.</summary>
    public Rhythm? RhythmAt(double seconds) =>
        Beats.Length > 0
        && Beats.MinBy(beat => Math.Abs(beat.TimeSeconds - seconds)) is Beat nearest
        && Math.Abs(nearest.TimeSeconds - seconds) < Beat.LongestIntervalSeconds / 2
            ? nearest.Rhythm
            : null;

    private Beat[] Label(bool[]? isAf)
    {
        Stretch[] flutter = FlutterStretches(Quality.MostlyGoodLeads());
        var beats = new Beat[Fit.Beats.Length];
        for (int i = 0; i < beats.Length; i++)
        {
            ShapedBeat beat = Fit.Beats[i];

            // A beat that the signal's end cuts short has no shape to judge it by.
            bool isCut = beat.TimeSeconds < 0.06 || beat.TimeSeconds > Time.EndSeconds - 0.08;
            BeatClass kind =
                beat.Shape.Count < BeatTrain.LeastBeatsToAverage
                && beat.Shape != Fit.Trains[0].Shape
                && (isCut || Quality.IsBadInEveryLead(beat.Qrs.Widen(0.3)))
                    ? BeatClass.Doubtful
                : beat.Shape.IsVentricular ? BeatClass.Ventricular
                : BeatClass.Normal;
            Rhythm rhythm =
                isAf is null ? Rhythm.Unknown
                : flutter.Any(time => time.Contains(beat.TimeSeconds)) ? Rhythm.Flutter
                : isAf[i] ? Rhythm.Af
                : Rhythm.NotAf;
            var since = new Stretch(i > 0 ? beats[i - 1].TimeSeconds : double.NaN, beat.TimeSeconds);
            bool isWhole =
                i > 0
                && Enumerable
                    .Range(0, Levelled.Length)
                    .Any(lead =>
                        Fit.Ecg.Defects[lead].Where(bad => bad.Defect != Defect.Clipped).Sum(bad => bad.Time.Overlap(since)) < 0.05
                    );
            beats[i] = new Beat(beat.TimeSeconds, isWhole ? 1000 * since.Seconds : double.NaN, kind, rhythm)
            {
                HasCleanInterval =
                    isWhole
                    && since.Seconds < Beat.LongestIntervalSeconds
                    && (kind, beats[i - 1].Class) is (BeatClass.Normal, BeatClass.Normal)
                    && !Quality.HidesBeats(since),
                Waves = beat.Shape.Waves with { TEnd = beat.TEndSeconds - beat.TimeSeconds },
            };
        }

        return beats;
    }

    /// <summary>Each ten seconds is judged with its neighbours, so that one chance result neither makes nor breaks an episode.</summary>
    private Stretch[] FlutterStretches(int[] leads)
    {
        Stretch[] pieces = Time.Cut(10);
        bool[] found = [.. pieces.Select(piece => FlutterDetector.IsFlutter(Fit, Levelled, leads, piece))];
        return
        [
            .. pieces.Where(
                (_, index) =>
                {
                    bool[] near = [.. found.Skip(Math.Clamp(index - 1, 0, Math.Max(0, found.Length - 3))).Take(3)];
                    return 2 * near.Count(isFlutter => isFlutter) > near.Length;
                }
            ),
        ];
    }
}
