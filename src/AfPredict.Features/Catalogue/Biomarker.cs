namespace AfPredict.Features;

/// <summary>An entry of the catalogue: all that is known about a biomarker, and how to compute it.</summary>
/// <param name="Name">Its column.</param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="Source">A letter of <see cref="BiomarkerCatalogue.Sources"/> and a section, or another paper.</param>
/// <param name="Definition">One sentence.</param>
internal abstract record Biomarker(string Name, string Unit, string Source, string Definition)
{
    public abstract string Set { get; }

    /// <summary>The leads, length and rhythm without which it is empty.</summary>
    public abstract string Needs { get; }

    public IReadOnlyList<Parameter> Parameters { get; init; } = [];
}

/// <summary>Computed from a segment's RR intervals.</summary>
internal sealed record HrvBiomarker(
    string Name,
    string Unit,
    string Source,
    string Definition,
    int LeastIntervals,
    Func<RrSeries, Measure> Compute
) : Biomarker(Name, Unit, Source, Definition)
{
    public override string Set => BiomarkerCatalogue.Hrv;

    public override string Needs => $"{LeastIntervals} intervals";
}

/// <summary>Computed on each epoch, for each lead and for the leads together, and averaged over a segment.</summary>
internal sealed record FWaveBiomarker(string Name, string Unit, string Source, string Definition)
    : Biomarker(Name, Unit, Source, Definition)
{
    public override string Set => BiomarkerCatalogue.FWave;

    public override string Needs =>
        "AF; half an epoch"
        + (OfLead is null ? "; 2 leads" : "")
        + (IsFrequency ? "; `sqi` of at least `sqi_min`" : "")
        + (NeedsTq ? "; TQ segments" : "");

    /// <summary>Null for an index that only several leads have.</summary>
    public Func<LeadEpoch, Measure>? OfLead { get; init; }

    /// <summary>Null where the value under the bare name is the weighted mean of the best leads, or V1's for an amplitude.</summary>
    public Func<Epoch, Measure>? OfEpoch { get; init; }

    /// <summary>Noise has a dominant frequency too, so such a value needs f-waves of some quality.</summary>
    public bool IsFrequency { get; init; }

    public bool NeedsTq { get; init; }

    public bool IsAmplitude => Unit == "uV";
}

/// <summary>Fitted once to all AF intervals of a recording, and given with each of its AF segments.</summary>
internal sealed record AvNodeBiomarker(string Name, string Unit, string Definition, Func<AvNodeModel, Measure> Read)
    : Biomarker(Name, Unit, "H 2.3.3, 4.1", Definition)
{
    public override string Set => BiomarkerCatalogue.AvNode;

    public override string Needs => "AF; `avnode_min_intervals` in the recording";
}

/// <summary>Computed on the usable part of each minute of many leads together.</summary>
internal sealed record MapBiomarker(string Name, string Unit, string Source, string Definition, Func<MapPiece, Measure> Compute)
    : Biomarker(Name, Unit, Source, Definition)
{
    public override string Set => BiomarkerCatalogue.Bspm;

    public override string Needs => $"AF; {Extra ?? $"{LeastLeads} lead{(LeastLeads > 1 ? "s" : "")}"}";

    public int LeastLeads { get; init; } = 1;

    /// <summary>What it needs, where that is more than a number of leads.</summary>
    public string? Extra { get; init; }

    /// <summary>The map that it is the median of; it then also comes for each region of the layout.</summary>
    public Func<ElectrodeMaps, ElectrodeMap>? Map { get; init; }
}

/// <summary>Computed on each epoch of each catheter channel.</summary>
internal sealed record EgmBiomarker(string Name, string Unit, string Definition, Func<Electrogram, Stretch, Measure> Compute)
    : Biomarker(Name, Unit, "B 2.3.3", Definition)
{
    public override string Set => BiomarkerCatalogue.Egm;

    public override string Needs => Invariant($"AF; an intracardiac channel at {Electrogram.LeastRateHz} Hz or more");
}
