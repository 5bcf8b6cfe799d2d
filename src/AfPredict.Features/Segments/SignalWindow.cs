using AfPredict.Data;
using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>One window of an ECG, or of atrial activity, taken through to epochs. Its own times start at its first sample.</summary>
internal sealed class SignalWindow
{
    private readonly LeadQuality quality;
    private readonly string[] names;
    private AtrialActivity? slow;

    public SignalWindow(RecordingSource source, WindowPlan plan, BiomarkerSettings settings)
    {
        (Plan, Settings, Samples) = (plan, settings, plan.Read(source));
        Channels = SurfaceLeads.Choose(source.Name, source.Channels, settings.Leads);
        names = [.. Channels.Select(channel => source.Channels[channel].Name)];
        if (settings.Input == InputKind.Ecg)
        {
            Ecg = new EcgWindow(Samples, Channels);
            quality = Ecg.Quality;
            return;
        }

        if (source.SamplingRateHz < 30)
        {
            throw new InputException(Invariant($"{source.Name}: {source.SamplingRateHz:0.###} samples a second are too few for f-waves, which need 30."));
        }

        RepairedLead[] leads = [.. Channels.Select(channel => RepairedLead.Bridged(Samples.Samples(channel), source.SamplingRateHz))];
        quality = new LeadQuality([.. leads.Select(lead => lead.Defects)], Samples.DurationSeconds);
        float[][] samples = [.. leads.Select(lead => lead.Samples)];
        Atrial = new AtrialActivity(names, source.SamplingRateHz, samples, samples);
    }

    public WindowPlan Plan { get; }

    public BiomarkerSettings Settings { get; }

    public Recording Samples { get; }

    /// <summary>The channels of <see cref="Samples"/> that are analysed.</summary>
    public int[] Channels { get; }

    /// <summary>Null for input that is atrial activity already.</summary>
    public EcgWindow? Ecg { get; }

    /// <summary>Null where an ECG has no beats to cancel.</summary>
    public AtrialActivity? Atrial => field ??= Ecg is { Beats.Length: > 0 } ? Method().Extract(Ecg, Settings) : null;

    /// <summary>What is usable of a stretch on the recording's axis, in the window's own times.</summary>
    public UsableTime Usable(Stretch time, bool anyRhythm) => UsableTime.Choose(quality, time.Shift(-Samples.StartSeconds), Settings[Parameter.EpochSeconds], block =>
        Ecg is null ? null : Ecg.RhythmAt((block + 0.5) * LeadQuality.BlockSeconds) switch
        {
            null => Defect.NoBeats,
            Rhythm.Af => null,
            _ => anyRhythm ? null : Defect.NotInAf,
        });

    public IEnumerable<Epoch> Epochs(UsableTime usable) => usable.Epochs.Select(time =>
    {
        slow ??= Atrial!.Resampled(LeadEpoch.SlowRateHz);
        return new Epoch(Atrial!, slow, Atrial!.IsGlobal ? [0] : usable.Leads, time, Ecg?.Fit.Beats, Settings);
    });

    /// <param name="withEpochs">False for beats and quality alone, which is much faster.</param>
    public Findings Summarise(bool withEpochs)
    {
        double offset = Samples.StartSeconds;
        (List<EpochValues> epochs, List<Exclusion> exclusions) = ([], []);
        foreach (Stretch piece in Plan.Pieces)
        {
            UsableTime usable = Usable(piece, Settings.AnyRhythm || !withEpochs);
            exclusions.AddRange(usable.DroppedLeads.Select(dropped => new Exclusion(names[dropped.Lead], piece, dropped.Defect)));
            exclusions.AddRange(usable.LeftOut.Select(bad => new Exclusion(null, bad.Time.Shift(offset), bad.Defect)));
            epochs.AddRange(withEpochs ? Epochs(usable).Select(Values) : []);
        }

        Beat[]? beats = Ecg?.Beats.Select(beat => beat with { TimeSeconds = beat.TimeSeconds + offset }).Where(beat => Plan.Core.Widen(Findings.SeamSeconds).Contains(beat.TimeSeconds)).ToArray();
        return new Findings(Plan.Core, names, beats, epochs, exclusions)
        {
            Warnings = [.. Implausibilities()],
            MainsUv = names.Zip(Ecg?.Fit.Ecg.MainsUv ?? []).Where(lead => lead.Second.Length > 0).ToDictionary(lead => lead.First, lead => lead.Second.Average()),
        };
    }

    private EpochValues Values(Epoch epoch)
    {
        (Measure Whole, Measure[] ByLead)[] values = [.. BiomarkerCatalogue.FWaveSet.Select(epoch.Compute)];
        return new EpochValues(
            epoch.Time.Shift(Samples.StartSeconds),
            [.. epoch.Leads.Select(lead => new LeadVerdict(lead.Name, lead.Harmonic.Quality, lead.ResidueRatio, lead.Defect))],
            [.. values.Select(value => value.Whole)],
            [.. values.Select(value => value.ByLead)]);
    }

    /// <summary>Signs of a wrong unit or rate, which would otherwise give plausible wrong numbers.</summary>
    private IEnumerable<string> Implausibilities()
    {
        if (Ecg is not { Beats.Length: >= AfDetector.LeastBeats })
        {
            yield break;
        }

        double heightUv = names.Select((_, lead) => Ecg.Fit.QrsAmplitudeUv(lead)).Max();
        if (heightUv is < 50 or > 20_000)
        {
            yield return $"QRS complexes are {(heightUv < 50 ? "under 0.05" : "over 20")} mV high, so check the unit before using amplitudes";
        }

        if (Stats.Median(Ecg.Beats.Select(beat => beat.IntervalMs).Where(double.IsFinite)) is < 240 or > 2400)
        {
            yield return "the heart rate is outside 25 to 250 a minute, so check the sampling rate";
        }
    }

    private ExtractionMethod Method()
    {
        var method = ExtractionMethod.Named(Settings.Method);
        return names.Length >= method.LeastLeads
            ? method
            : throw new InputException($"{Samples.Name}: the method {method.Name} needs {method.LeastLeads} leads, and there {(names.Length == 1 ? "is one" : $"are {names.Length}")}.");
    }
}
