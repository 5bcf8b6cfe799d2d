using AfPredict.Features;
using AfPredict.Scoring;

namespace AfPredict.Reports;

/// <summary>The page of <c>inspect</c>: what the automatic steps saw and did, for the visual check that the papers made by hand.</summary>
internal static class InspectionPage
{
    private const int MostRows = 60;

    public static string Render(Inspection inspection)
    {
        var summary = new InspectionSummary(inspection);
        Html Tile(string name, string value, string note = "") =>
            Html.Of($"<div><dt>{name}</dt><dd>{value}<small>{note}</small></dd></div>");
        double? Value(string name) => summary.Biomarkers.TryGetValue(name, out double value) ? value : null;
        return Html.Page(
            $"Recording {summary.Recording}",
            Html.Of(
                $"""
                <p class="lead">{InspectionText.Headline(summary)}</p>
                <dl class="tiles">
                {Tile(
                    "Rhythm",
                    InspectionText.RhythmName(inspection.Whole.Rhythm),
                    summary.AfFraction is double share ? Invariant($"{100 * share:0}% of beats in AF") : ""
                )}
                {Tile(
                    "Heart rate",
                    Words.Fixed(summary.HeartRateBpm, 0),
                    summary.Beats is int beats ? $"a minute; {Words.Count(beats, "beat")}, {summary.VentricularBeats} ventricular" : ""
                )}
                {Tile("Dominant frequency", Words.Fixed(Value("df_hz") ?? Value("map_df_hz")), "Hz")}
                {Tile("f-wave amplitude", Words.Fixed(Value("fwa_uv") ?? Value("map_amplitude_uv"), 0), "µV")}
                {Tile("f-wave quality", Words.Fixed(Value("sqi")), "sqi; trusted above 0.3")}
                </dl>
                {Html.When(
                    summary.Reason.Length > 0,
                    $"<p class=\"{(summary.Status == ResultStatus.Ok ? "note" : "notice")}\"><b>{summary.Status.Code()}:</b> {summary.Reason}.</p>"
                )}
                {(inspection.Window is { } window ? Signals(inspection, window) : default)}
                {(inspection.Map is { } map ? MapFigures.Section(inspection, map) : default)}
                {(
                    inspection.Epochs.Length > 0
                        ? Html.Of(
                            $"<h2>Atrial frequency</h2><div class=\"grid\">{AtrialFigures.Spectra(inspection)}{AtrialFigures.Frequency(inspection)}</div>"
                        )
                        : default
                )}
                {(inspection.Findings.Beats?.Count > 1 ? Rhythm(inspection, summary) : default)}
                {(inspection.Source is null ? default : Quality(inspection, summary))}
                {Html.When(
                    summary.Biomarkers.Count > 0,
                    $"<h2>Biomarkers</h2><p class=\"note\">For the recording as one segment.</p><div class=\"grid\">{Biomarkers(summary)}</div>"
                )}
                """
            ),
            $"{ModelCard.CurrentSoftware}. {ModelCard.ResearchNotice}"
        );
    }

    private static Html Signals(Inspection inspection, SignalWindow window)
    {
        double start = window.Samples.StartSeconds;
        SignalStrip? ecg = window.Ecg is null
            ? null
            : new SignalStrip(window.Ecg.Fit.Ecg.Names, window.Ecg.Levelled, WorkingEcg.RateHz, start);
        SignalStrip? atrial = window.Atrial?.Some(12).Resampled(100) is { } slow
            ? new SignalStrip(slow.Names, slow.Leads, slow.RateHz, start, slow.IsGlobal ? "a.u." : "µV")
            : null;
        string atrialCaption = window.Ecg is null
            ? "The atrial activity as given."
            : $"What remains once the ventricular activity is removed (method {inspection.Settings.Method}){(inspection.Whole.Rhythm == Features.Rhythm.Af ? ": the f-waves" : "; outside AF these are no f-waves")}.";
        Html Draw(SignalStrip? strip, Stretch time, string caption) =>
            strip is null
                ? default
                : Html.Figure(
                    strip.Draw(
                        time,
                        inspection.Findings.Beats ?? [],
                        inspection.Findings.Exclusions.Where(exclusion => exclusion.Defect != Defect.NotInAf)
                    ),
                    caption
                );
        Stretch[] strips = window.Plan.Core.Cut(10);
        Stretch open = strips.FirstOrDefault(time => time.Contains(inspection.StartSeconds ?? double.NaN), strips[0]);
        return Html.Of(
            $"""
            <h2>Leads and f-waves</h2>
            {strips.Select(time => Html.Of($"""
                <details{Html.When(time == open, $" open")}><summary>{time.StartSeconds:0} to {time.EndSeconds:0} s</summary>
                {Draw(ecg, time, (window.Map is null ? "The leads" : "Ten mixtures of the electrodes, in which the beats are found,") + " without baseline and mains. N is a normal beat, V a ventricular and Q a doubtful one; a band is its QRS complex, and the line above runs to the end of T. Red was left out.")}
                {Draw(atrial, time, atrialCaption)}
                </details>
                """))}
            {Html.When(window.Plan.Core != inspection.Findings.Span, $"<p class=\"note\">One minute is shown; --start picks another.</p>")}
            """
        );
    }

    private static Html Rhythm(Inspection inspection, InspectionSummary summary) =>
        Html.Of(
            $"""
        <h2>Rhythm</h2>
        {RhythmFigures.Series(inspection.Findings)}
        {(inspection.Rr.Pairs.Length < 3 ? default : Html.Of($"""
            <div class="grid three">{RhythmFigures.Poincare(inspection.Rr)}{RhythmFigures.Recurrence(inspection.RecurrencePlot())}{RhythmFigures.Histogram(inspection.Rr, inspection.AvNode)}</div>
            """))}
        {(summary.Episodes.Count() < 2 ? default : Limited(["Episode", "From (s)", "To (s)", "Beats"], [.. summary.Episodes.Select(episode =>
            new[] { episode.Rhythm, Words.Fixed(episode.StartS, 1), Words.Fixed(episode.EndS, 1), Words.Fixed(episode.Beats, 0) })]))}
        """
        );

    private static Html Quality(Inspection inspection, InspectionSummary summary)
    {
        string[][] leftOut =
        [
            .. summary.LeftOut.Select(item =>
                new[] { $"{item.Lead ?? "All leads"}: {item.Reason}", Words.Fixed(item.StartS, 1), Words.Fixed(item.EndS, 1) }
            ),
        ];
        Html Cell(LeadEpoch? lead) =>
            Html.Of(
                $"""
                <td class="{(
                    lead is null || lead.Defect == Defect.VentricularResidue ? "bad"
                    : lead.Defect is null ? ""
                    : "weak"
                )}">{(
                    lead is null ? "out"
                    : lead.Defect == Defect.VentricularResidue ? "residue"
                    : Words.Fixed(lead.Harmonic.Quality)
                )}</td>
                """
            );
        return Html.Of(
            $"""
            <h2>Quality</h2>
            <div class="grid">
            {Html.When(inspection.Map is null, $"<div>{Limited(InspectionText.ChannelHeadings, [.. summary.Channels.Select(InspectionText.ChannelCells)])}</div>")}
            {(inspection.Epochs.Length == 0 ? default : Html.Of($"""
                <div class="scroll"><table class="numbers">
                <thead><tr><th>sqi from</th>{inspection.Epochs.Select(epoch => Html.Of($"<th>{inspection.Window!.Samples.StartSeconds + epoch.Time.StartSeconds:0.#} s</th>"))}</tr></thead>
                <tbody>{inspection.Window!.Atrial!.Names.Take(MostRows).Select(name => Html.Of($"<tr><td>{name}</td>{inspection.Epochs.Select(epoch => Cell(epoch.Leads.FirstOrDefault(lead => lead.Name == name)))}</tr>"))}</tbody>
                </table><p class="note">Each epoch of the minute shown. Amber: f-waves too weak for a frequency. Red: left out.</p></div>
                """))}
            </div>
            <h3>Left out</h3>
            {(leftOut.Length == 0 ? Html.Of($"<p>Nothing.</p>") : Limited(["What and why", "From (s)", "To (s)"], leftOut))}
            """
        );
    }

    private static IEnumerable<Html> Biomarkers(InspectionSummary summary) =>
        BiomarkerCatalogue
            .All.Where(biomarker => summary.Biomarkers.ContainsKey(biomarker.Name))
            .GroupBy(biomarker => biomarker.Set)
            .Select(set =>
                Html.Table(
                    [set.Key, "Value"],
                    set.Select(biomarker => new[] { biomarker.Name, Words.Number(summary.Biomarkers[biomarker.Name]) })
                )
            );

    private static Html Limited(string[] headings, string[][] rows) =>
        Html.Of(
            $"{Html.Table(headings, rows.Take(MostRows))}{Html.When(rows.Length > MostRows, $"<p class=\"note\">The first {MostRows} of {rows.Length}; --json gives them all.</p>")}"
        );
}
