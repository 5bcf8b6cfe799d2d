using AfPredict.Data;
using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>How one surface lead agrees with one catheter channel (Bojarnejad 2013, sections 2.3.4 to 2.3.7). What is unknown is NaN.</summary>
/// <param name="Lead">The surface lead.</param>
/// <param name="Channel">The catheter channel.</param>
/// <param name="SurfaceHz">The lead's dominant frequency over the whole recording.</param>
/// <param name="CatheterHz">The channel's.</param>
/// <param name="Correlation">Pearson's, between their spectra in the atrial band.</param>
/// <param name="PowerPercent">The lead's power at the channel's frequency, as a share of the highest peak of any lead.</param>
/// <param name="PeakType">I where the lead's dominant peak is within 0.25 Hz of that frequency, II where a lesser peak is, otherwise none.</param>
/// <param name="TriggeredUv">The lead's f-waves averaged on the channel's activations, from 250 ms before to 250 ms after.</param>
/// <param name="Activations">How many were averaged.</param>
internal sealed record PairAgreement(
    string Lead,
    string Channel,
    double SurfaceHz,
    double CatheterHz,
    double Correlation,
    double PowerPercent,
    string PeakType,
    float[] TriggeredUv,
    int Activations
);

/// <summary>One epoch's dominant frequency from the best surface leads, and the median of the catheter channels'.</summary>
internal readonly record struct EpochPair(double StartSeconds, double SurfaceHz, double CatheterHz);

/// <summary>The agreement between one recording's surface leads and its electrograms, over the epochs that are usable on the surface.</summary>
internal sealed class Agreement
{
    /// <summary>The samples of a triggered average on each side of the activation.</summary>
    public const int TriggerReach = 62;

    private const double SpectrumSeconds = 8;

    public Agreement(
        string patient,
        RecordingSource surface,
        RecordingSource catheter,
        (double? Start, double? End) part,
        RecordingAnalysis analysis
    )
    {
        if (Electrograms.Lack(catheter.Channels, catheter.SamplingRateHz) is string lack)
        {
            throw new InputException(
                $"{catheter.Name}: {lack}{(surface == catheter ? "; give the electrograms' own file with --egm" : "")}."
            );
        }

        (Patient, BiomarkerSettings settings) = (patient, analysis.Settings);
        double[] BeatsOf(RecordingSource source) =>
            [
                .. (analysis with { Settings = settings with { Sets = [BiomarkerCatalogue.Hrv], Leads = [], Layout = null } })
                    .Run(source)
                    .Beats!.Select(beat => beat.TimeSeconds),
            ];
        Clock =
            surface == catheter
                ? ClockAlignment.Same
                : ClockAlignment.Find(BeatsOf(surface), BeatsOf(catheter))
                    ?? throw new InputException(
                        $"{catheter.Name}: its beats match those of {surface.Name} at no one offset, so the two clocks cannot be aligned."
                    );
        EpochFinding[] found =
        [
            .. analysis
                .Windows(surface, RecordingAnalysis.Span(surface, part), window => Compare(window, catheter))
                .SelectMany(window => window),
        ];
        if (found.Length == 0)
        {
            throw new InputException($"{surface.Name}: no epoch is in AF, clean on the surface and covered by the electrograms.");
        }

        Epochs = [.. found.Select(epoch => epoch.Pair)];
        static Dictionary<string, Spectrum> Mean(IEnumerable<(string Name, Spectrum Spectrum)> spectra) =>
            spectra
                .GroupBy(item => item.Name)
                .ToDictionary(group => group.Key, group => Spectrum.Sum([.. group.Select(item => (item.Spectrum, 1.0 / group.Count()))]));
        (SurfaceSpectra, CatheterSpectra) = (
            Mean(found.SelectMany(epoch => epoch.Surface)),
            Mean(found.SelectMany(epoch => epoch.Catheter))
        );
        ILookup<(string, string), (float[] Sum, int Count)> triggered = found
            .SelectMany(epoch => epoch.Triggered)
            .ToLookup(item => (item.Lead, item.Channel), item => (item.Sum, item.Count));
        double highest = SurfaceSpectra
            .Values.SelectMany(spectrum => spectrum.Peaks(settings[Parameter.LowestDfHz], settings[Parameter.HighestDfHz]))
            .Select(peak => peak.Density)
            .DefaultIfEmpty()
            .Max();
        Pairs =
        [
            .. CatheterSpectra.Keys.SelectMany(channel =>
                SurfaceSpectra.Keys.Select(lead => Pair(lead, channel, [.. triggered[(lead, channel)]], highest, settings))
            ),
        ];
    }

    public string Patient { get; }

    public ClockAlignment Clock { get; }

    public EpochPair[] Epochs { get; }

    public Dictionary<string, Spectrum> SurfaceSpectra { get; }

    /// <summary>On the surface recorder's clock.</summary>
    public Dictionary<string, Spectrum> CatheterSpectra { get; }

    public PairAgreement[] Pairs { get; }

    /// <summary>The means over the epochs that have both frequencies.</summary>
    public (double SurfaceHz, double CatheterHz) MeanHz =>
        Epochs.Where(epoch => double.IsFinite(epoch.SurfaceHz + epoch.CatheterHz)).ToArray() is var both
            ? (Stats.Mean([.. both.Select(epoch => epoch.SurfaceHz)]), Stats.Mean([.. both.Select(epoch => epoch.CatheterHz)]))
            : default;

    private PairAgreement Pair(
        string lead,
        string channel,
        (float[] Sum, int Count)[] triggered,
        double highest,
        BiomarkerSettings settings
    )
    {
        const double NearHz = 0.25,
            LeastPeakShare = 0.2;
        (Spectrum surface, Spectrum catheter, double low, double high) = (
            SurfaceSpectra[lead],
            CatheterSpectra[channel],
            settings[Parameter.LowestDfHz],
            settings[Parameter.HighestDfHz]
        );

        // Averaging many epochs evens out noise, so a lower peak than in one epoch stands out.
        static double Hz(AtrialPeak? peak) => peak?.Prominence >= 2 ? peak.Value.FrequencyHz : double.NaN;
        (double surfaceHz, double catheterHz) = (Hz(AtrialPeak.Find(surface, settings)), Hz(AtrialPeak.Find(catheter, settings)));
        double[] grid = [.. Enumerable.Range(0, (int)((high - low) / 0.125) + 1).Select(step => low + (0.125 * step))];
        List<(double FrequencyHz, double Density)> peaks = surface.Peaks(low, high);
        string type =
            double.IsNaN(catheterHz) ? ""
            : Math.Abs(surfaceHz - catheterHz) <= NearHz ? "I"
            : peaks.Any(peak =>
                Math.Abs(peak.FrequencyHz - catheterHz) <= NearHz && peak.Density >= LeastPeakShare * peaks.Max(other => other.Density)
            )
                ? "II"
            : "none";
        int count = triggered.Sum(part => part.Count);
        return new PairAgreement(
            lead,
            channel,
            surfaceHz,
            catheterHz,
            Stats.Correlation([.. grid.Select(surface.At)], [.. grid.Select(catheter.At)]),
            double.IsNaN(catheterHz) ? double.NaN : Math.Min(100, 100 * surface.At(catheterHz) / highest),
            type,
            count == 0
                ? []
                : Matrices.Mix(
                    [
                        [.. triggered.Select(_ => 1.0 / count)],
                    ],
                    [.. triggered.Select(part => part.Sum)]
                )[0],
            count
        );
    }

    private EpochFinding[] Compare(SignalWindow window, RecordingSource source)
    {
        double start = window.Samples.StartSeconds;
        Recording catheter = new WindowPlan(
            [],
            new Stretch(Clock.ToCatheter(start), Clock.ToCatheter(start + window.Samples.DurationSeconds))
        ).Read(source);
        double Inside(double surfaceSeconds) => Clock.ToCatheter(start + surfaceSeconds) - catheter.StartSeconds;
        Epoch[] epochs =
        [
            .. window
                .Epochs(window.Usable(window.Plan.Core, window.Settings.AnyRhythm))
                .Where(epoch =>
                    Inside(epoch.Time.StartSeconds) > -0.01
                    && Inside(epoch.Time.EndSeconds) < catheter.DurationSeconds + 0.01
                    && epoch.Clean.Length > 0
                ),
        ];
        Electrogram[] channels =
            epochs.Length == 0
                ? []
                : Electrograms.Of(catheter, [.. window.Ecg!.Beats.Select(beat => Inside(beat.TimeSeconds))], window.Settings);
        return
        [
            .. epochs.Select(epoch =>
            {
                var time = new Stretch(Inside(epoch.Time.StartSeconds), Inside(epoch.Time.EndSeconds));
                IEnumerable<(string, string, float[], int)> Triggered(Electrogram channel)
                {
                    double[] starts =
                    [
                        .. channel
                            .Activations(time)
                            .Select(seconds =>
                                ((Clock.ToSurface(catheter.StartSeconds + seconds) - start - epoch.Time.StartSeconds) * epoch.RateHz)
                                - TriggerReach
                            )
                            .Where(first => first >= 0 && first + (2 * TriggerReach) < epoch.Clean[0].Samples.Length),
                    ];
                    return
                    [
                        .. epoch.Clean.Select(lead =>
                        {
                            float[] sum = new float[(2 * TriggerReach) + 1];
                            Array.ForEach(starts, first => FractionalShift.Add(sum, 1, lead.Samples, -first));
                            return (lead.Name, channel.Name, sum, starts.Length);
                        }),
                    ];
                }

                double catheterHz = Stats.Median(
                    channels.Select(channel => channel.DominantHz(time).Value / Clock.Scale).Where(double.IsFinite)
                );
                return new EpochFinding(
                    new EpochPair(
                        start + epoch.Time.StartSeconds,
                        epoch.Compute(BiomarkerCatalogue.FWaveSet.First(biomarker => biomarker.Name == "df_hz")).Whole.Value,
                        catheterHz
                    ),
                    [
                        .. epoch.Clean.Select(lead =>
                            (lead.Name, Spectrum.Welch(lead.Slow, LeadEpoch.SlowRateHz, SpectrumSeconds, gridHz: 0.1))
                        ),
                    ],
                    [
                        .. channels.Select(channel =>
                            (
                                channel.Name,
                                channel.Spectrum(time, SpectrumSeconds) is var spectrum
                                    ? spectrum with
                                    {
                                        StepHz = spectrum.StepHz / Clock.Scale,
                                    }
                                    : null!
                            )
                        ),
                    ],
                    [.. channels.SelectMany(Triggered)]
                );
            }),
        ];
    }

    private sealed record EpochFinding(
        EpochPair Pair,
        (string Name, Spectrum Spectrum)[] Surface,
        (string Name, Spectrum Spectrum)[] Catheter,
        (string Lead, string Channel, float[] Sum, int Count)[] Triggered
    );
}
