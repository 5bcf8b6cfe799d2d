namespace AfPredict.Data.Matlab;

/// <summary>Finds the signal in a MAT-file, and its rate, units and labels, by the names of the variables. What is in doubt is refused.</summary>
internal static class MatReader
{
    /// <summary>A matrix with no side this long is a setting, not a signal.</summary>
    private const int FewestSamples = 32;

    private static readonly string[] EcgKeys = ["ECG", "EKG"];
    private static readonly string[] SignalKeys = ["SIGNAL", "SIGNALS", "SIG", "DATA", "VAL", "POTVALS"];
    private static readonly string[] TimeKeys = ["T", "TM", "TIME", "TIMES"];
    private static readonly string[] RateKeys = ["FS", "FREQ", "SRATE", "SFREQ", "SAMPLERATE", "SAMPLINGRATE", "SAMPLINGFREQUENCY"];
    private static readonly string[] UnitKeys = ["UNIT", "UNITS"];
    private static readonly string[] LabelKeys = ["LABEL", "LABELS", "LEADS", "LEADNAMES", "CHANNELS", "CHANNELNAMES", "SIGNAME", "DESC"];

    public static bool Recognises(FileStart start) =>
        start.Text.StartsWith("MATLAB", StringComparison.Ordinal) && (start.Has(126, "IM"u8) || start.Has(126, "MI"u8));

    public static RecordingSource Open(string path, ReadOptions options)
    {
        var start = new FileStart(path);
        bool isHdf5 = start.Has(124, "\0\u0002IM"u8), isBigEndian = start.Has(126, "MI"u8);
        MatContents contents = isHdf5 ? Mat73File.Read(path)
            : isBigEndian || start.Has(126, "IM"u8) ? Mat5File.Read(path, isBigEndian)
            : throw new InputException($"{path}: not a MAT-file of version 5 or later. PhysioNet's .mat files need their .hea header beside them.");
        MatMatrix[] candidates = [.. contents.Matrices.Where(matrix => matrix.Length >= FewestSamples && !Is(matrix.Name, TimeKeys))];
        MatMatrix[] chosen = Choose(candidates, path);
        int count = (int)Math.Min(int.MaxValue, chosen.Sum(matrix => matrix.Width));
        double rateHz = Rate(contents, path) ?? options.SamplingRateHz
            ?? throw new InputException($"{path}: no variable such as fs states the sampling rate, so give it with --fs.");
        RecordingLimits.Check(path, rateHz, count);

        string[] labels = IsLead(chosen[0]) ? [.. chosen.Select(matrix => MatContents.Key(matrix.Name))] : PerChannel(contents, LabelKeys, count) ?? new string[count];
        (double[] gains, double[] zeros, bool hasOtherGain) = Calibration(contents, count);
        string[] units = Units(hasOtherGain ? null : PerChannel(contents, UnitKeys, count) ?? Repeat(PerChannel(contents, UnitKeys, 1), count), count, path, options);
        double[] scales = [.. units.Select((unit, index) => VoltageUnits.Scale(path, 1 / gains[index], unit))];
        float[][] Read(long first, int samples) => [.. chosen.SelectMany(matrix => matrix.Read(first, samples)).Select((stored, index) =>
            Array.ConvertAll(stored, value => (float)((value - zeros[index]) * scales[index]) is float scaled && float.IsFinite(scaled) ? scaled : float.NaN))];
        Channel[] channels = ChannelNames.Describe([.. labels.Zip(units, (label, unit) => (label ?? "", unit))]);
        return RecordingSource.Of(
            new FileSignals(path, isHdf5 ? "MATLAB 7.3" : "MATLAB 5", rateHz, channels, chosen[0].Length, Read),
            candidates.Length > chosen.Length ? [$"the signal is taken from {Names(chosen)}, and not from {Names(candidates.Except(chosen))}"] : []);
    }

    private static bool Is(string name, string[] keys) => keys.Contains(MatContents.Key(name));

    private static bool IsLead(MatMatrix matrix) => matrix.Width == 1 && ChannelNames.IsStandardLead(MatContents.Key(matrix.Name));

    private static string Names(IEnumerable<MatMatrix> matrices) => string.Join(", ", matrices.Take(12).Select(matrix => $"'{matrix.Name}'"));

    private static string[]? Repeat(string[]? texts, int count) => texts is [string only] ? [.. Enumerable.Repeat(only, count)] : null;

    /// <summary>A vector for each of several standard leads; or else the one matrix that is named as an ECG, as a signal, or is longest.</summary>
    private static MatMatrix[] Choose(MatMatrix[] matrices, string path)
    {
        MatMatrix[] leads = [.. matrices.Where(IsLead)];
        if (leads.Length > 1 && leads.DistinctBy(lead => MatContents.Key(lead.Name)).Count() == leads.Length && leads.All(lead => lead.Length == leads[0].Length))
        {
            return leads;
        }

        (int, long) Rank(MatMatrix matrix) => Is(matrix.Name, EcgKeys) ? (2, 0) : Is(matrix.Name, SignalKeys) ? (1, 0) : (0, matrix.Length);
        return matrices.GroupBy(Rank).MaxBy(group => group.Key)?.ToArray() switch
        {
            null => throw new InputException($"{path}: it holds no matrix of real numbers with at least {FewestSamples} samples."),
            [MatMatrix only] when only.Rows == only.Columns => throw new InputException($"{path}: '{only.Name}' is square, so either side could be time."),
            [MatMatrix only] => [only],
            MatMatrix[] several => throw new InputException($"{path}: any of {Names(several)} could be the signal. Save the one to use as 'ecg'."),
        };
    }

    private static double? Rate(MatContents contents, string path) =>
        contents.Matrices.Where(matrix => matrix.Length == 1 && Is(matrix.Name, RateKeys)).Select(matrix => matrix.Read(0, 1)[0][0]).Distinct().ToArray() switch
        {
            [] => null,
            [double only] => only,
            _ => throw new InputException($"{path}: its variables state several sampling rates."),
        };

    /// <summary>The one list of this length under any of these names.</summary>
    private static string[]? PerChannel(MatContents contents, string[] keys, int count) => contents.Texts.Where(text => Is(text.Name, keys))
        .GroupBy(text => MatContents.Key(text.Name), text => text.Text).Where(list => list.Count() == count).ToArray() is [var only] ? [.. only] : null;

    /// <summary>A gain beside an ADC zero is WFDB's, in steps a unit. Any other might multiply or divide, so the stated unit is in doubt.</summary>
    private static (double[] Gains, double[] Zeros, bool HasOtherGain) Calibration(MatContents contents, int count)
    {
        double[]? Vector(string key) => contents.Matrices.FirstOrDefault(matrix => Is(matrix.Name, [key]) && matrix.Width == 1 && matrix.Length <= count)
            is { } found ? found.Read(0, (int)found.Length)[0] : null;
        (double[]? gains, double[]? zeros) = (Vector("GAIN"), Vector("BASELINE") ?? Vector("ADCZERO"));
        return gains?.Length == count && zeros?.Length == count && Vector("ADCZERO") is not null
            ? (gains, zeros, false)
            : ([.. Enumerable.Repeat(1.0, count)], new double[count], gains?.Any(gain => gain != 1) ?? false);
    }

    private static string[] Units(string[]? stated, int count, string path, ReadOptions options)
    {
        string? given = VoltageUnits.Given(options);
        if (given is not null && stated?.FirstOrDefault(unit => VoltageUnits.MicrovoltsPer(unit) is double uv && uv != VoltageUnits.MicrovoltsPer(given)) is string other)
        {
            throw new InputException($"{path}: the signal is in {other}, but --units says {given}.");
        }

        return [.. Enumerable.Range(0, count).Select(index => stated?[index] is { Length: > 0 } unit ? unit : given
            ?? throw new InputException($"{path}: no variable settles the unit of the stored numbers. Give --units uV, mV or V."))];
    }
}
