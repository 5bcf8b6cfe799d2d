namespace AfPredict.Data.Text;

/// <summary>Reads RR intervals, one a line, in seconds or milliseconds, with or without a heading.</summary>
internal static class RrListReader
{
    /// <summary>The intervals in milliseconds.</summary>
    public static double[] Read(string path, ReadOptions options)
    {
        var text = DelimitedText.OpenColumn(path);
        (int Line, string Cell)[] rows = [.. text.Rows().Select(row => (row.Line, string.Join(' ', row.Cells).Trim(' ', ',', ';'))).Where(row => row.Item2.Length > 0)];

        // No interval lasts a thousand seconds or one millisecond, so either reading of 1,234 gives the same time.
        static bool TryParse(string cell, out double value) => NumberStyle.DecimalPoint.TryParse(cell.Replace(',', '.'), out value) && value > 0;
        (int Line, string Cell)[] headings = [.. rows.Take(3).TakeWhile(row => char.IsLetter(row.Cell[0]) && !NumberStyle.IsMissing(row.Cell))];
        rows = rows[headings.Length..];
        if (rows.Length == 0)
        {
            throw new InputException($"{path}: it holds no RR intervals.");
        }

        double[] values = [.. rows.Select(row => TryParse(row.Cell, out double value)
            ? value
            : throw new InputException($"{path}, row {row.Line}: '{row.Cell}' is not one positive RR interval."))];
        double median = values.Order().ElementAt(values.Length / 2);
        double? stated = options.Units is null
            ? headings.Select(row => SignalColumn.Parse(row.Cell, "").SecondsPerUnit).LastOrDefault()
            : new SignalColumn("", options.Units).SecondsPerUnit ?? throw new InputException($"--units {options.Units}: RR intervals are in s or ms.");
        double toMs = 1000 * (stated ?? (median < 10 ? 1 : 1e-3));
        if (median * toMs is < 150 or > 4000)
        {
            throw new InputException(Invariant($"{path}: a median of {median * toMs:0.###} ms is no RR interval. Check --units, and that these are not beat times."));
        }

        int stray = Array.FindIndex(values, value => value * toMs < 10);
        return stray < 0
            ? Array.ConvertAll(values, value => Math.Round(value * toMs, 9))
            : throw new InputException($"{path}, row {rows[stray].Line}: '{rows[stray].Cell}' is under 10 ms; it may be in another unit or have a thousands separator.");
    }
}
