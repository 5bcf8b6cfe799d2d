using AfPredict.Data.Excel;
using AfPredict.Data.Text;

namespace AfPredict.Data.Tables;

/// <summary>The one reader and writer of tables, for every command.</summary>
internal static class TableFile
{
    public static Table Read(string path)
    {
        bool isWorkbook = Workbook.Recognises(path);
        (TextRow header, IEnumerable<TextRow> below, string delimiter) = Open(path, isWorkbook);
        TextRow[] rows = [.. below.Where(row => row.FilledCount > 0)];
        if (rows.Length == 0)
        {
            throw new InputException($"{path}: there are no rows below the header.");
        }

        if (!isWorkbook)
        {
            TextFile.RequireReadableWords(path, rows.Prepend(header));
        }

        if (Array.Find(rows, row => row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0)) is { Cells: not null } wide)
        {
            throw new InputException(
                $"{path}, row {wide.Line}: it has {wide.Cells.Length} cells, but the header has {header.Cells.Length}. "
                    + "Put quotes around a cell that holds the delimiter."
            );
        }

        // Spreadsheets leave empty columns behind, and R and pandas write row numbers under no name.
        int[] kept =
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(column => header[column].Length > 0 || rows.Any(row => row[column].Length > 0)),
        ];
        string[] columns =
        [
            .. kept.Select(column => header[column].Length > 0 ? CsvCells.Unescape(header[column]) : $"column_{column + 1}"),
        ];
        rows = [.. rows.Select(row => new TextRow(row.Line, [.. kept.Select(column => CsvCells.Unescape(row[column]))]))];
        return new Table(path, columns, rows, NumberStyle.Detect(rows.SelectMany(row => row.Cells), delimiter));
    }

    public static string[] Headings(string path) => Open(path, Workbook.Recognises(path)).Header.Cells;

    public static void Write(string path, Table table) => AtomicFile.WriteText(path, writer => Write(writer, table));

    public static void Write(TextWriter writer, Table table) => Write(writer, table.Columns, table.Rows);

    /// <summary>Writes rows as they are produced, for tables too long to hold.</summary>
    public static void Write(string path, IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows) =>
        AtomicFile.WriteText(path, writer => Write(writer, columns, rows));

    public static void Write(TextWriter writer, IEnumerable<string> columns, IEnumerable<IEnumerable<string>> rows)
    {
        foreach (IEnumerable<string> row in rows.Prepend(columns))
        {
            writer.Write(CsvCells.Line(row));
            writer.Write('\n');
        }
    }

    private static (TextRow Header, IEnumerable<TextRow> Below, string Delimiter) Open(string path, bool isWorkbook)
    {
        if (isWorkbook)
        {
            List<TextRow> rows = Workbook.Rows(path);
            TextRow header = DelimitedText.FindHead(rows).Head is [TextRow first, ..]
                ? first
                : throw new InputException($"{path}: the workbook is empty.");
            return (header, rows.Where(row => row.Line > header.Line), "");
        }

        var text = DelimitedText.Open(path);
        return (text.Head[0], text.Rows().Skip(1), text.Delimiter);
    }
}
