using System.Globalization;
using AfPredict.Data.Tables;

namespace AfPredict.Data.Layouts;

/// <summary>Reads the places of a body-surface map's electrodes, and pairs them with a recording's channels.</summary>
internal static class ElectrodeLayout
{
    public const string Generic252 = "generic-252";

    public static IReadOnlyList<string> Shipped { get; } = ["bojarnejad-64", Generic252];

    /// <summary>A table, or the name of a shipped layout.</summary>
    public static Electrode[] Read(string pathOrName)
    {
        Table table =
            !File.Exists(pathOrName) && Shipped.Contains(pathOrName) ? Embedded(pathOrName)
            : File.Exists(pathOrName) ? TableFile.Read(pathOrName)
            : throw new InputException($"{pathOrName}: no such layout file. The shipped layouts are {string.Join(" and ", Shipped)}.");
        int name = table.Find("electrode") ?? table.Require("name");
        int[] axes = [.. "xyz".Select(axis => table.Find($"{axis}_mm") ?? table.Find($"{axis}_cm") ?? table.Require($"{axis}"))];
        Electrode[] electrodes =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                {
                    string Text(params string[] columns) =>
                        columns
                            .Select(table.Find)
                            .OfType<int>()
                            .Select(column => table.IsMissing(row, column) ? "" : table[row, column])
                            .FirstOrDefault("");
                    double[] place =
                    [
                        .. axes.Select(column =>
                            table.IsMissing(row, column)
                                ? throw new InputException($"{table.Place(row, column)}: the position is missing.")
                                : table.Number(row, column)
                        ),
                    ];
                    return new Electrode(
                        table[row, name],
                        place[0],
                        place[1],
                        place[2],
                        Text("region"),
                        Text("lead", "nearest_lead", "standard_lead").ToUpperInvariant(),
                        Text("row"),
                        Text("column")
                    );
                }),
        ];
        string? repeated = electrodes
            .CountBy(electrode => electrode.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(pair => pair.Value > 1)
            .Key;
        return repeated is null ? electrodes : throw new InputException($"{pathOrName}: two electrodes are called '{repeated}'.");
    }

    public static string ShippedText(string name)
    {
        using var reader = new StreamReader(typeof(ElectrodeLayout).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>
    /// The electrode of each channel: by name, or else by the number that ends it, so that E007 is ch7. Never by position in the file.
    /// </summary>
    public static Electrode[] Match(IReadOnlyList<Electrode> layout, IReadOnlyList<string> channels, string recording)
    {
        static string Number(string name) =>
            int.TryParse(name.AsSpan(name.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1), CultureInfo.InvariantCulture, out int number)
                ? Invariant($"{number}")
                : name;
        Electrode?[] By(Func<string, string> key)
        {
            ILookup<string, Electrode> lookup = layout.ToLookup(electrode => key(electrode.Name), StringComparer.OrdinalIgnoreCase);
            return [.. channels.Select(channel => lookup[key(channel)].Count() == 1 ? lookup[key(channel)].First() : null)];
        }

        Electrode?[] byName = By(ChannelNames.Uniform),
            found = byName.Any(electrode => electrode is not null) ? byName : By(Number);
        int odd = Enumerable
            .Range(0, found.Length)
            .FirstOrDefault(index => found[index] is null || Array.IndexOf(found, found[index]) != index, -1);
        return odd < 0
            ? [.. found.OfType<Electrode>()]
            : throw new InputException(
                $"{recording}: the layout has no electrode of its own for channel '{channels[odd]}'. Add one, "
                    + "or choose the channels with --leads."
            );
    }

    private static Table Embedded(string name)
    {
        string[][] rows = [.. ShippedText(name).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return Table.Create(name, rows[0], rows[1..]);
    }
}
