namespace AfPredict.Data.Matlab;

/// <summary>Finds the signal in a MAT-file by the names and sizes of its variables. What is in doubt is refused.</summary>
internal static class MatReader
{
    /// <summary>A matrix with no side this long is a setting, not a signal.</summary>
    private const int FewestSamples = 32;

    private static readonly string[] EcgKeys = ["ECG", "EKG"];
    private static readonly string[] SignalKeys = [.. EcgKeys, "SIGNAL", "SIGNALS", "SIG", "DATA", "VAL", "POTVALS"];
    private static readonly string[] TimeKeys = ["T", "TM", "TIME", "TIMES"];

    public static bool Recognises(FileStart start) =>
        start.Text.StartsWith("MATLAB", StringComparison.Ordinal) && (start.Has(126, "IM"u8) || start.Has(126, "MI"u8));

    public static RecordingSource Open(string path, ReadOptions options)
    {
        var start = new FileStart(path);
        bool isHdf5 = start.Has(124, "\0\u0002IM"u8),
            isBigEndian = start.Has(126, "MI"u8);
        MatContents contents =
            isHdf5 ? Mat73File.Read(path)
            : isBigEndian || start.Has(126, "IM"u8) ? Mat5File.Read(path, isBigEndian)
            : throw new InputException($"{path}: not a MAT-file of version 5 or later. Those of WFDB need their .hea header beside them.");
        MatMatrix[] candidates =
        [
            .. contents.Matrices.Where(matrix => matrix.Length >= FewestSamples && !MatContents.IsCalled(matrix.Name, TimeKeys)),
        ];
        MatMatrix[] chosen = Choose(candidates, path),
            others = [.. candidates.Except(chosen)];
        int count = (int)Math.Min(int.MaxValue, chosen.Sum(matrix => matrix.Width));
        RecordingLimits.Check(path, 1, count);

        var settings = new MatSettings(path, contents, chosen[0], others, count);
        double rateHz = settings.RateHz(options);
        string[] labels = IsLead(chosen[0]) ? [.. chosen.Select(matrix => MatContents.Key(matrix.Name))] : settings.Labels();
        (string Unit, double Zero, double Scale)[] calibration = settings.Calibration(options);
        float[] Calibrate(double[] stored, int channel) => Array.ConvertAll(stored, value =>
            {
                float scaled = (float)((value - calibration[channel].Zero) * calibration[channel].Scale);
                return float.IsFinite(scaled) ? scaled : float.NaN;
            });
        float[][] Read(long first, int samples) => [.. chosen.SelectMany(matrix => matrix.Read(first, samples)).Select(Calibrate)];
        Channel[] channels = ChannelNames.Describe([.. labels.Zip(calibration, (label, channel) => (label, channel.Unit))]);
        return RecordingSource.Of(
            new FileSignals(path, isHdf5 ? "MATLAB 7.3" : "MATLAB 5", rateHz, channels, chosen[0].Length, Read),
            others.Length > 0 ? [$"the signal is taken from {Names(chosen)}, and not from {Names(others)}"] : []
        );
    }

    private static bool IsLead(MatMatrix matrix) => matrix.Width == 1 && ChannelNames.IsStandardLead(MatContents.Key(matrix.Name));

    private static string Names(MatMatrix[] matrices) => string.Join(", ", matrices.Take(12).Select(matrix => $"'{matrix.Name}'"));

    /// <summary>A vector for each of several standard leads; or else the one matrix of the highest rank.</summary>
    private static MatMatrix[] Choose(MatMatrix[] matrices, string path)
    {
        MatMatrix[] leads = [.. matrices.Where(IsLead)];
        if (leads.Length > 1 && leads.DistinctBy(lead => MatContents.Key(lead.Name)).Count() == leads.Length)
        {
            return leads.All(lead => lead.Length == leads[0].Length)
                ? leads
                : throw new InputException($"{path}: the leads {Names(leads)} differ in length.");
        }

        return matrices.GroupBy(Rank).MaxBy(group => group.Key)?.ToArray() switch
        {
            null => throw new InputException($"{path}: it holds no matrix of real numbers with at least {FewestSamples} samples."),
            [MatMatrix only] when only.Rows != only.Columns => [only],
            [MatMatrix only] => throw new InputException($"{path}: '{only.Name}' is square, so either side could be time."),
            MatMatrix[] tied => throw new InputException($"{path}: any of {Names(tied)} could be the signal. Save one alone as 'ecg'."),
        };
    }

    /// <summary>A name says more than a length, which decides only among matrices that are not named as signals.</summary>
    private static (bool IsEcg, long Length) Rank(MatMatrix matrix) =>
        (
            matrix.Name.Split('.').Any(part => MatContents.IsCalled(part, EcgKeys)),
            MatContents.IsCalled(matrix.Name, SignalKeys) ? long.MaxValue : matrix.Length
        );
}
