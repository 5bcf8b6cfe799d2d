using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace AfPredict.Data.Text;

/// <summary>A row's trimmed cells, and its place in the file as an editor counts lines.</summary>
internal readonly record struct TextRow(int Line, string[] Cells)
{
    public int FilledCount => Cells.Count(cell => cell.Length > 0);

    /// <summary>Rows often lose their trailing empty cells.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>The rows of a delimited file as people save it: any common delimiter, with titles, comments and empty rows left out.</summary>
internal sealed class DelimitedText
{
    private const int ProbeRows = 100;

    private static readonly string[] Delimiters = ["\t", ";", ",", "|", " "];
    private static readonly char[] Padding = [' ', '\t', '\u00A0', '\u202F', '\u200B', '\uFEFF', '\u001A', '\0', '\r', '\n'];

    private readonly string path;
    private readonly int firstLine;

    private DelimitedText(string path, string delimiter)
    {
        (this.path, Delimiter) = (path, delimiter);
        (Head, int width) = FindHead(Parse(strict: false));
        firstLine = Head.Count > 0 ? Head[0].Line : int.MaxValue;

        // A cell that holds half a pair of quotes was split inside a quoted text.
        Fit =
            width < 2 || Head.Count == 0
                ? 0
                : Head.Average(row => row.Cells.Length > 1 && !row.Cells.Any(cell => cell.AsSpan().Count('"') % 2 == 1) ? 1 : 0);
    }

    public string Delimiter { get; }

    /// <summary>The first rows, from the header (or the first data row, where there is no header) on.</summary>
    public IReadOnlyList<TextRow> Head { get; }

    /// <summary>The share of rows that this delimiter splits cleanly.</summary>
    private double Fit { get; }

    public static DelimitedText Open(string path)
    {
        // Decimal commas split every row of a semicolon file too, but not its header: the delimiter that finds the earliest header wins,
        // and among equals the one that is least likely to stand inside a cell.
        DelimitedText[] readings = [.. Delimiters.Select(delimiter => new DelimitedText(path, delimiter))];
        DelimitedText best = readings[..^1].Where(text => text.Fit > 0.5).MinBy(text => (text.firstLine, text.Fit < 0.9))
            ?? (readings[^1].Fit > 0.9 ? readings[^1] : readings[0]);
        return best.Head.Count > 0 ? best : throw new InputException($"{path}: the file is empty.");
    }

    /// <summary>The first rows from the header on, and the number of cells that most rows have.</summary>
    public static (TextRow[] Head, int Width) FindHead(IEnumerable<TextRow> rows)
    {
        TextRow[] probe = [.. rows.Where(row => row.FilledCount > 0).Take(ProbeRows)];
        int width = probe.Length == 0 ? 0 : probe.CountBy(row => row.Cells.Length).MaxBy(pair => (pair.Value, pair.Key)).Key;
        int fullest = probe.Where(row => row.Cells.Length == width).Select(row => row.FilledCount).DefaultIfEmpty().Max();

        // A title fills few cells. The header fills all, save perhaps that of a row-number column, or most of a wide table's.
        bool Starts(TextRow row) =>
            !IsRemark(row, width)
            && (
                row.FilledCount >= (fullest > 4 ? fullest * 3 / 4 : fullest)
                || (row.Cells.Length == width && row.FilledCount == fullest - 1 && row[0].Length == 0)
                || (row.Cells.Length == width && row.Cells.All(cell => NumberStyle.DecimalPoint.TryParse(cell, out _)))
            );
        return ([.. probe.SkipWhile(row => !Starts(row))], width);
    }

    /// <summary>A cell's text without the spaces and invisible characters around it.</summary>
    public static string Tidy(string cell) => cell.Replace('\uFFFE', '\uFFFD').Trim(Padding).Normalize();

    /// <summary>For a file known to hold one value a line, where a comma is a decimal mark.</summary>
    public static DelimitedText OpenColumn(string path) => new(path, "\t");

    /// <summary>Every row from the start of <see cref="Head"/>, empty ones too, read as it is enumerated.</summary>
    public IEnumerable<TextRow> Rows() => Parse(strict: true).Where(row => row.Line >= firstLine && !IsRemark(row, Head[0].Cells.Length));

    private static bool IsRemark(TextRow row, int width) =>
        row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
        || (
            row[0].StartsWith('#')
            && !NumberStyle.IsMissing(row[0])
            && row[0] is not [_, >= 'A' and <= 'Z', .., '!' or '?']
            && (width == 1 || row.Cells.Length != width)
        );

    private IEnumerable<TextRow> Parse(bool strict)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = Delimiter == " " ? [] : [' '],
            BadDataFound = null,
        };
        using var parser = new CsvParser(TextFile.Open(path), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            if (strict && parser.RawRow > line && parser.RawRecord.Count(letter => letter == '"') % 2 == 1)
            {
                throw new InputException($"{path}, row {line}: a quotation mark is opened and never closed.");
            }

            IEnumerable<string> cells = parser.Record!.Select(Tidy);
            yield return new TextRow(line, [.. Delimiter == " " ? cells.Where(cell => cell.Length > 0) : cells]);
        }
    }
}
