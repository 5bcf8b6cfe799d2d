using System.Globalization;
using System.Xml.Linq;
using AfPredict.Data.Decoding;

namespace AfPredict.Data.Aecg;

/// <summary>Reads the rhythm series of an HL7 annotated ECG. Sets of leads that were recorded in turn keep their own times.</summary>
internal static class AecgReader
{
    private const string LeadPrefix = "MDC_ECG_LEAD_";

    public static RecordingSource Open(string path)
    {
        XElement[] series = [.. XmlFile.Load(path).All("component", "series").Where(one => one.AttributeOf("code", "code") == "RHYTHM")];
        LeadSet[] sets = [.. series.Take(1).SelectMany(one => one.All("component", "sequenceSet")).Select(set => ReadSet(set, path))];
        if (sets.Length == 0 || sets.Any(set => set.RateHz != sets[0].RateHz))
        {
            throw new InputException($"{path}: it holds no rhythm series, or one whose leads differ in rate.");
        }

        (double rateHz, double startSeconds) = (sets[0].RateHz, sets.Min(set => set.StartSeconds));
        double FirstSample(LeadSet set) => Math.Round((set.StartSeconds - startSeconds) * rateHz);
        var parts = sets.SelectMany(set => set.Leads.Select(lead => (Lead: lead, First: FirstSample(set))))
            .GroupBy(part => (part.Lead.Label, part.Lead.Unit))
            .ToArray();
        RecordingLimits.Check(path, rateHz, parts.Length);
        double length = parts.SelectMany(lead => lead).Max(part => part.First + part.Lead.Samples.Length);
        if (length * parts.Length > RecordingLimits.MaxWholeFileSamples)
        {
            throw new InputException($"{path}: its leads span more than the limit of {RecordingLimits.MaxWholeFileSamples} samples.");
        }

        CartLead[] leads =
        [
            .. parts.Select(lead =>
            {
                float[] samples = Piece.Missing((int)length);
                foreach ((CartLead part, double first) in lead)
                {
                    part.Samples.CopyTo(samples, (int)first);
                }

                return new CartLead(lead.Key.Label, lead.Key.Unit, samples);
            }),
        ];
        string[] warnings = series.Length > 1 ? [$"only the first of its {series.Length} rhythm series is read"] : [];
        return CartEcg.Open(path, "HL7 aECG", rateHz, leads, warnings);
    }

    private static LeadSet ReadSet(XElement set, string path)
    {
        ILookup<bool, (string Code, XElement Value)> byIsTime = set.All("component", "sequence")
            .SelectMany(sequence => sequence.All("value").Select(value => (Code: sequence.AttributeOf("code", "code") ?? "", Value: value)))
            .ToLookup(sequence => sequence.Code is "TIME_ABSOLUTE" or "TIME_RELATIVE");
        if (byIsTime[true].ToArray() is not [(string code, XElement time)])
        {
            throw new InputException($"{path}: a set of leads needs one time sequence.");
        }

        CartLead[] leads = [.. byIsTime[false].Select(sequence => ReadLead(sequence.Code, sequence.Value, path))];
        if (
            leads.DistinctBy(lead => lead.Label).Count() < leads.Length
            || leads.Any(lead => lead.Samples.Length != leads[0].Samples.Length)
        )
        {
            throw new InputException($"{path}: the leads of a set must differ in name, and have one length.");
        }

        double startSeconds = code == "TIME_RELATIVE" ? Seconds(time, "head", path) : ClockSeconds(time.AttributeOf("head", "value") ?? "");
        return double.IsNaN(startSeconds) && set.Parent!.Parent!.All("component", "sequenceSet").Skip(1).Any()
            ? throw new InputException($"{path}: the start time of a set of leads is malformed, so the sets cannot be aligned.")
            : new LeadSet(Math.Round(1 / Seconds(time, "increment", path), 6), double.IsNaN(startSeconds) ? 0 : startSeconds, leads);
    }

    private static CartLead ReadLead(string code, XElement value, string path)
    {
        string label = ChannelNames.Uniform(code.StartsWith(LeadPrefix, StringComparison.Ordinal) ? code[LeadPrefix.Length..] : code);
        string unit = value.AttributeOf("scale", "unit") ?? throw new InputException($"{path}: lead {label} states no unit.");
        double Number(string name) => HeaderNumber.Parse(value.AttributeOf(name, "value"), $"{name} of lead {label}", path);
        double origin = Number("origin") * (VoltageUnits.MicrovoltsPer(value.AttributeOf("origin", "unit") ?? unit) ?? 1);
        return CartLead.Scaled(
            label,
            unit,
            XmlFile.Integers(value.TextOf("digits"), path),
            VoltageUnits.Scale(path, Number("scale"), unit),
            origin
        );
    }

    private static double Seconds(XElement time, string name, string path) =>
        HeaderNumber.Parse(time.AttributeOf(name, "value"), $"time {name}", path)
        * time.AttributeOf(name, "unit") switch
        {
            "s" => 1,
            "ms" => 1e-3,
            "us" => 1e-6,
            _ => throw new InputException($"{path}: the time {name} is not in s, ms or us."),
        };

    /// <summary>NaN where the time stamp is malformed.</summary>
    private static double ClockSeconds(string stamp) =>
        DateTime.TryParseExact(stamp.Split('+', '-')[0], "yyyyMMddHHmmss.FFFFFFF", CultureInfo.InvariantCulture, default, out DateTime time)
            ? (time - DateTime.UnixEpoch).TotalSeconds
            : double.NaN;

    private sealed record LeadSet(double RateHz, double StartSeconds, CartLead[] Leads);
}
