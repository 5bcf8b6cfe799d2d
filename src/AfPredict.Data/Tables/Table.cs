using AfPredict.Data.Text;

namespace AfPredict.Data.Tables;

/// <summary>
/// Named columns of text cells. Nothing is converted until a caller asks for a number, so the ID 007 stays 007. Immutable.
/// </summary>
internal sealed class Table
{
    private readonly IReadOnlyList<TextRow> rows;
    private readonly NumberStyle numbers;
    private readonly Dictionary<string, int> columnIndex = new(StringComparer.OrdinalIgnoreCase);
    private ILookup<string, int>? byWords;

    /// <param name="origin">The file to name in messages, and against whose folder relative paths are resolved.</param>
    /// <param name="columns">Names, unique whatever their case.</param>
    /// <param name="rows">Cells, each row with the line to name in messages.</param>
    /// <param name="numbers">How numbers are written; with decimal points unless given.</param>
    public Table(string origin, IReadOnlyList<string> columns, IReadOnlyList<TextRow> rows, NumberStyle? numbers = null)
    {
        (Origin, Columns, this.rows, this.numbers) = (origin, columns, rows, numbers ?? NumberStyle.DecimalPoint);
        for (int column = 0; column < columns.Count; column++)
        {
            if (!columnIndex.TryAdd(columns[column], column))
            {
                throw new InputException($"{origin}: two columns are called '{columns[column]}'.");
            }
        }
    }

    public string Origin { get; }

    public IReadOnlyList<string> Columns { get; }

    public int RowCount => rows.Count;

    public IEnumerable<IEnumerable<string>> Rows => rows.Select(row => Columns.Select((_, column) => row[column]));

    public string this[int row, int column] => rows[row][column];

    /// <summary>A table made in memory; its rows are numbered as they would be once written.</summary>
    public static Table Create(string origin, IReadOnlyList<string> columns, IEnumerable<string[]> rows) =>
        new(origin, columns, [.. rows.Select((cells, index) => new TextRow(index + 2, cells))]);

    /// <summary>With one more column, whose name must be new.</summary>
    public Table With(string name, Func<int, string> cell) =>
        new(
            Origin,
            [.. Columns, name],
            [.. rows.Select((row, index) => row with { Cells = [.. Columns.Select((_, column) => row[column]), cell(index)] })],
            numbers
        );

    /// <summary>
    /// Whatever the case; and failing that whatever stands between the words, so that <c>Start (s)</c> is <c>start_s</c>.
    /// </summary>
    public int? Find(string name) =>
        columnIndex.TryGetValue(name.Trim(), out int column) ? column
        : (byWords ??= Columns.Index().ToLookup(entry => Words(entry.Item), entry => entry.Index, StringComparer.OrdinalIgnoreCase))[
            Words(name)
        ]
            .ToArray()
            is [int only]
            ? only
        : null;

    /// <summary>A name's words, joined by underscores. Any kind of space parts them, a non-breaking one too.</summary>
    public static string Words(string name) =>
        string.Join(
            '_',
            name.Split(['_', '(', ')', '[', ']']).SelectMany(part => part.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
        );

    public int Require(string name) =>
        Find(name) ?? throw new InputException($"{Origin}: there is no column '{name}'. {Spelling.Hint(name, Columns)}");

    public bool IsMissing(int row, int column) => NumberStyle.IsMissing(this[row, column]);

    /// <summary>NaN for a missing cell; an error that names the row and column for anything that is no finite number.</summary>
    public double Number(int row, int column) =>
        TryNumber(row, column, out double value)
            ? value
            : throw new InputException($"{Place(row, column)}: {numbers.Problem(this[row, column])}.");

    public bool TryNumber(int row, int column, out double value) => numbers.TryParse(this[row, column], out value);

    /// <summary>
    /// The cell as it should be copied into a file of ours: a decimal comma becomes a point, and a missing mark an empty cell.
    /// </summary>
    public string PortableCell(int row, int column) =>
        IsMissing(row, column) ? ""
        : TryNumber(row, column, out _) ? this[row, column].Replace(',', '.')
        : this[row, column];

    /// <summary>The cell as a path, resolved against the table's folder.</summary>
    public string PathIn(int row, int column) => Path.Combine(Path.GetDirectoryName(Origin) ?? "", this[row, column].Replace('\\', '/'));

    public int Line(int row) => rows[row].Line;

    /// <summary>The start of a message about one cell.</summary>
    public string Place(int row, int column) => $"{Origin}, row {Line(row)}, column '{Columns[column]}'";
}
