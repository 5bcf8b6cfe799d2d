using AfPredict.Signals;
using static AfPredict.Features.Parameter;

namespace AfPredict.Features;

/// <summary>Every biomarker. The columns, <c>features --list</c> and the reference page all come from here.</summary>
internal static class BiomarkerCatalogue
{
    public const string Hrv = "hrv";
    public const string FWave = "fwave";
    public const string AvNode = "avnode";
    public const string Bspm = "bspm";
    public const string Egm = "egm";

    public const string Sources =
        "T is McCann's thesis (2023), H Henriksson's (2019) and B Bojarnejad's (2013); M is McCann et al. (2022) and Z Bonizzi et al. (2017).";

    private static readonly Parameter[] Search = [LowestDfHz, HighestDfHz];
    private static readonly Parameter[] Tracker = [TrackerBeta, TrackerDelta];
    private static readonly Parameter[] Node = [AvNodeIntervals, AvNodeAtrialHz];

    public static IReadOnlyList<HrvBiomarker> HrvSet { get; } =
    [
        new("hrv_mean_rr_ms", "ms", "H 2.1", "Mean interval", 4, rr => rr.MeanMs),
        new("hrv_sdnn_ms", "ms", "T 5.2.2", "Standard deviation of the intervals, normalised by N − 1", 4, rr => rr.SdMs),
        new("hrv_rmssd_ms", "ms", "T 5.2.2", "Root mean square of successive differences", 4, TimeDomain.RmssdMs),
        new("hrv_cv", "", "H 2.1.2", "Standard deviation over mean", 4, rr => rr.SdMs / rr.MeanMs),
        new("hrv_pnn20", "", "T 5.2.2", "Fraction of successive differences above 20 ms, in either direction", 4, rr =>
            TimeDomain.ShareOfStepsAbove(rr, 20)
        ),
        new("hrv_pnn50", "", "T 5.2.2", "The same above 50 ms", 4, rr => TimeDomain.ShareOfStepsAbove(rr, 50)),
        new("hrv_sampen", "nat", "T 5.2.2", "Sample entropy; often undefined on one minute", 4, RrEntropy.Sample)
        {
            Parameters = [RrEntropyLength, RrEntropyTolerance],
        },
        new(
            "hrv_rec",
            "",
            "T 5.1.3",
            "Recurrence rate: embedding 2, delay 1, Euclidean norm, without the line of identity",
            4,
            RrRecurrence.Rate
        )
        {
            Parameters = [RecurrenceRadius],
        },
        new(
            "hrv_det",
            "",
            "T 5.1.3",
            "Determinism: the fraction of recurrent points in diagonal lines of two or more",
            4,
            RrRecurrence.Determinism
        )
        {
            Parameters = [RecurrenceRadius],
        },
        new("hrv_div", "", "T 5.1.3", "Divergence: one over the longest diagonal line", 4, RrRecurrence.Divergence)
        {
            Parameters = [RecurrenceRadius],
        },
        new("hrv_apen", "nat", "T 5.2.2", "Approximate entropy; compare it only between series of one length", 30, RrEntropy.Approximate)
        {
            Parameters = [RrEntropyLength, RrApproximateTolerance],
        },
        new(
            "hrv_cosen",
            "nat",
            "Lake and Moorman 2011",
            "Sample entropy at length 1, plus ln(2r / mean interval), with r widened until five pairs match",
            6,
            RrEntropy.Cosen
        )
        {
            Parameters = [CosenToleranceMs],
        },
        new("hrv_shannon", "bit", "H eq. 2.5", "Shannon entropy of the histogram", 30, RrHistogram.ShannonEntropy)
        {
            Parameters = [HistogramBins],
        },
        new("hrv_sd1_ms", "ms", "H 2.1", "Standard deviation of the Poincaré plot across its line of identity", 4, rr =>
            TimeDomain.PoincareSdMs(rr, -1)
        ),
        new("hrv_sd2_ms", "ms", "H 2.1", "The same along that line", 4, rr => TimeDomain.PoincareSdMs(rr, 1)),
        new("hrv_modes", "", "H 2.1", "Peaks of the smoothed histogram that stand out beyond chance", 50, RrHistogram.Modes),
    ];

    public static IReadOnlyList<FWaveBiomarker> FWaveSet { get; } =
    [
        new(
            "df_hz",
            "Hz",
            "H 3.3.1, B 2.3.2",
            "Dominant frequency: the highest peak of Welch's spectrum, interpolated, unless it is the harmonic of another"
        )
        {
            OfLead = lead => lead.DominantHz,
            OfEpoch = epoch => epoch.DominantHz,
            IsFrequency = true,
            Parameters = [.. Search, WelchSeconds],
        },
        new("cycle_length_ms", "ms", "H 3.3.1", "1000 over the dominant frequency")
        {
            OfLead = lead => lead.DominantHz.Select(hz => 1000 / hz),
            OfEpoch = epoch => epoch.DominantHz.Select(hz => 1000 / hz),
            IsFrequency = true,
            Parameters = [.. Search, WelchSeconds],
        },
        new("df_ml_hz", "Hz", "H 4.2", "Maximum-likelihood frequency of a fundamental and one harmonic, per 5 s")
        {
            OfLead = lead => lead.Harmonic.FrequencyHz,
            IsFrequency = true,
            Parameters = Search,
        },
        new(
            "if_hz",
            "Hz",
            "T 4.1.4",
            "Mean instantaneous frequency from the adaptive tracker; the bare value tracks the chest leads together"
        )
        {
            OfLead = lead => lead.OwnTrack?.MeanHz ?? lead.DominantHz,
            OfEpoch = epoch => epoch.Track?.MeanHz ?? epoch.DominantHz,
            IsFrequency = true,
            Parameters = Tracker,
        },
        new("aoi", "", "T 4.1.5", "Adaptive organisation index: the share of the power in the tracked fundamental and its first harmonic")
        {
            OfLead = lead => lead.Epoch.Track?.OrganisedShare(lead.Slow) ?? lead.Epoch.DominantHz,
            Parameters = Tracker,
        },
        new(
            "sc",
            "",
            "B 2.3.2",
            "Spectral concentration: the power in the dominant peak over that from min(3, DF − 1) to max(9, DF + 1) Hz"
        )
        {
            OfLead = SpectralIndices.Concentration,
            Parameters = [PeakHalfWidthHz, WelchSeconds],
        },
        new(
            "soi",
            "",
            "H eq. 3.11",
            "Spectral organisation index: the power in the first two harmonics over that from 2.5 Hz to the start of the third"
        )
        {
            OfLead = SpectralIndices.Organisation,
            Parameters = [PeakHalfWidthHz, WelchSeconds],
        },
        new("fwa_uv", "uV", "T 4.1.5", "f-wave amplitude: half the mean gap between the envelopes through the maxima and the minima")
        {
            OfLead = lead => Amplitudes.Envelope(lead.Samples),
        },
        new("rms_uv", "uV", "H 3.3.2", "Root mean square about the mean") { OfLead = lead => Stats.Sd(Vectors.ToDouble(lead.Samples)) },
        new("tq_amplitude_uv", "uV", "B 2.3.2", "Peak to peak of a sinusoid fitted to each of the three longest TQ segments, averaged")
        {
            OfLead = Amplitudes.InTqSegments,
            NeedsTq = true,
            Parameters = Search,
        },
        new("harmonic_amplitude_uv", "uV", "H eq. 3.8", "Amplitude of the harmonic model's fundamental")
        {
            OfLead = lead => lead.Harmonic.Amplitude,
            Parameters = Search,
        },
        new("sampen", "nat", "T 4.1.5", "Sample entropy at 50 Hz")
        {
            OfLead = WaveformIndices.SampleEntropy,
            Parameters = [EntropyLength, EntropyTolerance],
        },
        new("phase_dispersion", "", "H eq. 3.13", "Steadiness of the phase between the two harmonics: 1 for an unchanging wave shape")
        {
            OfLead = lead => lead.Harmonic.PhaseDispersion,
            Parameters = Search,
        },
        new(
            "spatiotemporal_variability",
            "",
            "H eq. 3.12",
            "Error of each quarter of an epoch, projected on the other quarters' principal directions"
        )
        {
            OfEpoch = WaveformIndices.SpatiotemporalVariability,
        },
        new(
            "wavelet_entropy",
            "bit",
            "H eq. 3.16",
            "Shannon entropy of the median TQ segment's energy over four Daubechies-6 levels and their remainder"
        )
        {
            OfLead = WaveformIndices.WaveletEntropy,
            NeedsTq = true,
        },
        new("sqi", "", "H 4.2", "f-wave signal quality: 1 − RMS(error of the harmonic model) / RMS(signal), per 5 s")
        {
            OfLead = lead => lead.Harmonic.Quality,
            Parameters = Search,
        },
    ];

    public static IReadOnlyList<AvNodeBiomarker> AvNodeSet { get; } =
    [
        new("avnode_slow_refractory_ms", "ms", "Shortest refractory period of the slow pathway", model =>
            model.OfSlow(model.SlowRefractorySeconds)
        )
        {
            Parameters = Node,
        },
        new("avnode_slow_prolongation_ms", "ms", "Its longest prolongation", model => model.OfSlow(model.SlowProlongationSeconds))
        {
            Parameters = Node,
        },
        new("avnode_fast_refractory_ms", "ms", "Shortest refractory period of the fast pathway", model =>
            model.OfFast(model.FastRefractorySeconds)
        )
        {
            Parameters = Node,
        },
        new("avnode_fast_prolongation_ms", "ms", "Its longest prolongation", model => model.OfFast(model.FastProlongationSeconds))
        {
            Parameters = Node,
        },
        new(
            "avnode_slow_share",
            "",
            "Share of beats conducted by the slow pathway; a pathway that conducts under 5% gets no values",
            model => model.SlowShare
        )
        {
            Parameters = Node,
        },
    ];

    public static IReadOnlyList<EgmBiomarker> EgmSet { get; } =
    [
        new(
            "egm_df_hz",
            "Hz",
            "Dominant frequency of the rectified electrogram; the bare value is the channels' median",
            (channel, epoch) => channel.DominantHz(epoch)
        )
        {
            Parameters = [.. Search, WelchSeconds],
        },
        new("egm_sc", "", "Its spectral concentration", (channel, epoch) => channel.Concentration(epoch))
        {
            Parameters = [PeakHalfWidthHz],
        },
        new("egm_cycle_length_ms", "ms", "Median interval between activations", (channel, epoch) => channel.CycleLengthMs(epoch)),
    ];

    public static IReadOnlyList<Biomarker> All { get; } = [.. HrvSet, .. FWaveSet, .. AvNodeSet, .. MapCatalogue.Set, .. EgmSet];

    public static IReadOnlyList<string> Sets { get; } = [Hrv, FWave, AvNode, Bspm, Egm];

    /// <summary>What <c>train</c> uses unless told otherwise; the biomarker page gives the reason for each.</summary>
    public static IReadOnlyList<string> DefaultPanel { get; } = ["df_hz", "if_hz", "aoi", "fwa_uv", "hrv_sdnn_ms"];

    /// <summary>The same for a table of map indices.</summary>
    public static IReadOnlyList<string> MapPanel { get; } = ["er_nrmse_seq11", "er_abse_seq11", "ndi", "svaap_long", "map_df_hz"];

    /// <summary>The biomarkers that these settings ask for.</summary>
    public static IEnumerable<Biomarker> For(BiomarkerSettings settings) =>
        All.Concat(settings.SubsetSizes.SelectMany(MapCatalogue.Sequential)).Where(biomarker => settings.Sets.Contains(biomarker.Set));

    /// <summary>The biomarker behind a column, such as <c>df_hz</c>, <c>df_hz_V1</c> or <c>er_abse_seq20</c>; null for any other column.</summary>
    public static Biomarker? Behind(string column) =>
        All.Concat(MapCatalogue.SubsetSize(column) is int size ? MapCatalogue.Sequential(size) : [])
            .FirstOrDefault(biomarker => biomarker.Name.Equals(column, StringComparison.OrdinalIgnoreCase))
        ?? All.FirstOrDefault(biomarker =>
            biomarker is FWaveBiomarker { OfLead: not null } or MapBiomarker { Map: not null } or EgmBiomarker
            && column.StartsWith($"{biomarker.Name}_", StringComparison.OrdinalIgnoreCase)
        );
}
