using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Notebooks;

/// <summary>The one plot that the notebooks need: a dot for each row, with its interval if it has one.</summary>
internal static class Plot
{
    public static void Dots(string path, string axisTitle, IEnumerable<(string Label, double? Value, double? Low, double? High)> items)
    {
        (string Label, double? Value, double? Low, double? High)[] rows = [.. items.Reverse()];
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = OxyColors.SteelBlue };
        var intervals = new LineSeries { Color = OxyColors.SteelBlue };
        foreach ((int place, (_, double? value, double? low, double? high)) in rows.Index())
        {
            dots.Points.Add(new ScatterPoint(value ?? double.NaN, place));
            intervals.Points.AddRange([new(low ?? double.NaN, place), new(high ?? double.NaN, place), DataPoint.Undefined]);
        }

        var model = new PlotModel
        {
            Background = OxyColors.White,
            PlotMargins = new OxyThickness(20 + (8 * rows.Max(row => row.Label.Length)), 10, 20, 50),
            Axes =
            {
                new CategoryAxis { Position = AxisPosition.Left, ItemsSource = rows.Select(row => row.Label).ToList() },
                new LinearAxis
                {
                    Position = AxisPosition.Bottom,
                    Title = axisTitle,
                    MinimumPadding = 0.08,
                    MaximumPadding = 0.08,
                    MajorGridlineStyle = LineStyle.Dot,
                },
            },
            Series = { intervals, dots },
        };
        File.WriteAllText(path, SvgExporter.ExportToString(model, 720, 90 + (28 * rows.Length), isDocument: false));
        Console.WriteLine($"Wrote {path}.");
    }
}
