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
        string reasonClass = summary.Status == ResultStatus.Ok ? "note" : "notice";
        Html body = Html.Join(
            Html.Of($"<p class=\"lead\">{InspectionText.Headline(summary)}</p>"),
            Tiles(inspection, summary),
            Html.When(summary.Reason.Length > 0, $"<p class=\"{reasonClass}\"><b>{summary.Status.Code()}:</b> {summary.Reason}.</p>"),
            inspection.Window is { } window ? Signals(inspection, window) : default,
            inspection.Map is { } map ? MapFigures.Section(inspection, map) : default,
            inspection.Epochs.Length > 0
                ? Html.Section("Atrial frequency", Html.Grid(AtrialFigures.Spectra(inspection), AtrialFigures.Frequency(inspection)))
                : default,
            inspection.Findings.Beats?.Count > 1 ? Rhythm(inspection, summary) : default,
            inspection.Source is null ? default : Quality(inspection, summary),
            summary.Biomarkers.Count > 0
                ? Html.Section("Biomarkers", Html.Note("For the recording as one segment."), Html.Grid(Biomarkers(summary)))
                : default
        );
        return Html.Page($"Recording {summary.Recording}", body, $"{ModelCard.CurrentSoftware}. {ModelCard.ResearchNotice}");
    }

    private static Html Tiles(Inspection inspection, InspectionSummary summary)
    {
        double? Value(string name) => summary.Biomarkers.TryGetValue(name, out double value) ? value : null;
        string inAf = summary.AfFraction is double share ? Invariant($"{100 * share:0}% of beats in AF") : "";
        string beats = summary.Beats is int count ? $"a minute; {Words.Count(count, "beat")}, {summary.VentricularBeats} ventricular" : "";
        return Html.Tiles(
            Html.Tile("Rhythm", InspectionText.RhythmName(inspection.Whole.Rhythm), inAf),
            Html.Tile("Heart rate", Words.Fixed(summary.HeartRateBpm, 0), beats),
            Html.Tile("Dominant frequency", Words.Fixed(Value("df_hz") ?? Value("map_df_hz")), "Hz"),
            Html.Tile("f-wave amplitude", Words.Fixed(Value("fwa_uv") ?? Value("map_amplitude_uv"), 0), "µV"),
            Html.Tile("f-wave quality", Words.Fixed(Value("sqi")), "sqi; trusted above 0.3")
        );
    }

    private static Html Signals(Inspection inspection, SignalWindow window)
    {
        (SignalStrip? ecg, SignalStrip? atrial) = (SignalStrip.OfEcg(window), SignalStrip.OfAtrial(window));
        string ecgCaption =
            (window.Map is null ? "The leads" : "Ten mixtures of the electrodes, in which the beats are found,")
            + " without baseline and mains. N is a normal beat, V a ventricular and Q a doubtful one;"
            + " a band is its QRS complex, and the line above runs to the end of T. Red was left out.";
        string remains = inspection.Whole.Rhythm == Features.Rhythm.Af ? ": the f-waves" : "; outside AF these are no f-waves";
        string atrialCaption = window.Ecg is null
            ? "The atrial activity as given."
            : $"What remains once the ventricular activity is removed (method {inspection.Settings.Method}){remains}.";

        Stretch[] strips = window.Plan.Core.Cut(10);
        Stretch open = strips.FirstOrDefault(time => time.Contains(inspection.StartSeconds ?? double.NaN), strips[0]);
        Html Strip(Stretch time) =>
            Html.Details(
                Invariant($"{time.StartSeconds:0} to {time.EndSeconds:0} s"),
                time == open,
                ecg is null ? default : Html.Figure(ecg.Draw(time, inspection.Findings), ecgCaption),
                atrial is null ? default : Html.Figure(atrial.Draw(time, inspection.Findings), atrialCaption)
            );
        Html note = window.Plan.Core == inspection.Findings.Span ? default : Html.Note("One minute is shown; --start picks another.");
        return Html.Section("Leads and f-waves", [.. strips.Select(Strip), note]);
    }

    private static Html Rhythm(Inspection inspection, InspectionSummary summary)
    {
        RrSeries rr = inspection.Rr;
        string[][] episodes =
        [
            .. summary.Episodes.Select(episode =>
                new[] { episode.Rhythm, Words.Fixed(episode.StartS, 1), Words.Fixed(episode.EndS, 1), Words.Fixed(episode.Beats, 0) }
            ),
        ];
        return Html.Section(
            "Rhythm",
            RhythmFigures.Series(inspection.Findings),
            rr.Pairs.Length < 3
                ? default
                : Html.GridOfThree(
                    RhythmFigures.Poincare(rr),
                    RhythmFigures.Recurrence(inspection.RecurrencePlot()),
                    RhythmFigures.Histogram(rr, inspection.AvNode)
                ),
            episodes.Length < 2 ? default : Limited(["Episode", "From (s)", "To (s)", "Beats"], episodes)
        );
    }

    private static Html Quality(Inspection inspection, InspectionSummary summary)
    {
        string[][] channels = [.. summary.Channels.Select(InspectionText.ChannelCells)];
        string[][] leftOut =
        [
            .. summary.LeftOut.Select(item =>
                new[] { $"{item.Lead ?? "All leads"}: {item.Reason}", Words.Fixed(item.StartS, 1), Words.Fixed(item.EndS, 1) }
            ),
        ];
        return Html.Section(
            "Quality",
            Html.Grid(
                inspection.Map is null ? Html.Cell(Limited(InspectionText.ChannelHeadings, channels)) : default,
                inspection.Epochs.Length > 0 ? QualityByEpoch(inspection.Window!, inspection.Epochs) : default
            ),
            Html.Of($"<h3>Left out</h3>"),
            leftOut.Length == 0 ? Html.Of($"<p>Nothing.</p>") : Limited(["What and why", "From (s)", "To (s)"], leftOut)
        );
    }

    private static Html QualityByEpoch(SignalWindow window, Epoch[] epochs)
    {
        static Html Cell(LeadEpoch? lead)
        {
            (string style, string text) = lead switch
            {
                null => ("bad", "out"),
                { Defect: Defect.VentricularResidue } => ("bad", "residue"),
                _ => (lead.Defect is null ? "" : "weak", Words.Fixed(lead.Harmonic.Quality)),
            };
            return Html.Of($"<td class=\"{style}\">{text}</td>");
        }

        Html Heading(Epoch epoch) => Html.Of($"<th>{window.Samples.StartSeconds + epoch.Time.StartSeconds:0.#} s</th>");
        IEnumerable<Html> Cells(string name) => epochs.Select(epoch => Cell(epoch.Leads.FirstOrDefault(lead => lead.Name == name)));
        return Html.Of(
            $"""
            <div class="scroll"><table class="numbers">
            <thead><tr><th>sqi from</th>{epochs.Select(Heading)}</tr></thead>
            <tbody>{window.Atrial!.Names.Take(MostRows).Select(name => Html.Of($"<tr><td>{name}</td>{Cells(name)}</tr>"))}</tbody>
            </table>{Html.Note("Each epoch of the minute shown. Amber: f-waves too weak for a frequency. Red: left out.")}</div>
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
        Html.Join(
            Html.Table(headings, rows.Take(MostRows)),
            rows.Length > MostRows ? Html.Note($"The first {MostRows} of {rows.Length}; --json gives them all.") : default
        );
}
