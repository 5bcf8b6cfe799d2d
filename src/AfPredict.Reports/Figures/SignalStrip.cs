using AfPredict.Features;
using AfPredict.Signals;

namespace AfPredict.Reports;

/// <summary>About ten seconds of several leads, stacked on one scale, with beat marks and shading over what was left out.</summary>
/// <param name="Names">The leads.</param>
/// <param name="Leads">Their samples.</param>
/// <param name="RateHz">Their rate.</param>
/// <param name="StartSeconds">The time of their first sample on the recording's axis.</param>
/// <param name="Unit">For the scale bar.</param>
internal sealed record SignalStrip(IReadOnlyList<string> Names, float[][] Leads, double RateHz, double StartSeconds, string Unit = "µV")
{
    private const int Width = 980;
    private const int Left = 48;
    private const int Top = 22;
    private const int MostLeads = 16;

    public Html Draw(Stretch time, IEnumerable<Beat> beats, IEnumerable<Exclusion> exclusions)
    {
        int count = Math.Min(Leads.Length, MostLeads),
            row = count > 4 ? 50 : 96,
            bottom = Top + (count * row);
        Range samples = time.Shift(-StartSeconds).Samples(RateHz, Leads[0].Length);
        double X(double seconds) =>
            Left
            + (
                (Math.Clamp(seconds, time.StartSeconds, time.EndSeconds) - time.StartSeconds)
                / Math.Max(10, time.Seconds)
                * (Width - Left - 16)
            );

        // One scale for the whole window, set by its ordinary leads and moments, so that an artefact does not flatten everything else.
        double span = Math.Max(1e-6, Stats.Quantile(Leads.Take(count).Select(TypicalSpan), 0.75)),
            pixels = (count > 4 ? 0.95 : 0.55) * row / span;
        double power = Math.Pow(10, Math.Floor(Math.Log10(span))),
            bar = span >= 5 * power ? 5 * power
            : span >= 2 * power ? 2 * power
            : power;
        Html Trace(int lead)
        {
            float[] values = Leads[lead][samples];
            string points = string.Join(
                ' ',
                values.Select(
                    (value, i) =>
                        Invariant(
                            $"{X(StartSeconds + ((samples.Start.Value + i) / RateHz)):0.#},{Top + ((lead + 0.5) * row) - Math.Clamp(value * pixels, -1.5 * row, 1.5 * row):0.#}"
                        )
                )
            );
            return Html.Of(
                $"""<text x="0" y="{Top + ((lead + 0.5) * row) + 4}" font-weight="bold">{Names[lead]}</text><polyline points="{points}" fill="none" stroke="{Palette.Ink}" stroke-width=".8"/>"""
            );
        }

        Html Shade(Exclusion exclusion)
        {
            int lead = exclusion.Lead is null ? -1 : Names.ToList().IndexOf(exclusion.Lead);
            (int y, int height, double x) = (Top + (Math.Max(0, lead) * row), lead < 0 ? count * row : row, X(exclusion.Time.StartSeconds));
            return Html.When(
                exclusion.Lead is null || (lead >= 0 && lead < count),
                $"""
                <rect x="{x:0.#}" y="{y}" width="{X(exclusion.Time.EndSeconds)
                    - x:0.#}" height="{height}" fill="#c0392b" opacity=".13"/><text x="{x + 3:0.#}" y="{y
                    + 11}" fill="#a5281b">{exclusion.Defect.Words()}</text>
                """
            );
        }

        Html Mark(Beat beat)
        {
            (string colour, WaveBoundaries waves) = (beat.Class == BeatClass.Normal ? Palette.Blue : Palette.Orange, beat.Waves ?? default);
            (double onset, double offset, double end) = (
                X(beat.TimeSeconds + waves.QrsOnset),
                X(beat.TimeSeconds + waves.QrsOffset),
                X(beat.TimeSeconds + waves.TEnd)
            );
            return Html.Of(
                $"""
                <rect x="{onset:0.#}" y="{Top}" width="{offset - onset:0.#}" height="{count
                    * row}" fill="{colour}" opacity=".14"/><path d="M{onset:0.#} {Top - 3}H{end:0.#}" stroke="{colour}" stroke-width="2"/>
                <text x="{X(beat.TimeSeconds):0.#}" y="13" text-anchor="middle" fill="{colour}">{beat.Symbol}</text>
                """
            );
        }

        IEnumerable<Html> grid = Enumerable
            .Range((int)Math.Ceiling(time.StartSeconds), (int)Math.Floor(time.EndSeconds) - (int)Math.Ceiling(time.StartSeconds) + 1)
            .Select(second =>
                Html.Of(
                    $"""<path d="M{X(second):0.#} {Top}V{bottom}" stroke="#dde1e6"/><text x="{X(second):0.#}" y="{bottom + 14}" text-anchor="middle">{second} s</text>"""
                )
            );
        return Html.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{bottom + 36}" viewBox="0 0 {Width} {bottom
                + 36}" role="img" font-family="Arial, sans-serif" font-size="11" fill="{Palette.Ink}">
            {grid}{beats.Where(beat => time.Contains(beat.TimeSeconds)).Select(Mark)}{exclusions.Where(exclusion =>
                exclusion.Time.Overlap(time) > 0
            ).Select(Shade)}{Enumerable.Range(0, count).Select(Trace)}
            <path d="M{Width - 3} {bottom}v{-bar * pixels:0.#}" stroke="{Palette.Ink}" stroke-width="3"/><text x="{Width}" y="{bottom
                + 30}" text-anchor="end">bar: {bar:G4} {Unit}</text>
            </svg>
            """
        );
    }

    private double TypicalSpan(float[] lead) =>
        Stats.Median(lead.Chunk((int)(2 * RateHz)).Select(piece => (double)piece.Max() - piece.Min()));
}
