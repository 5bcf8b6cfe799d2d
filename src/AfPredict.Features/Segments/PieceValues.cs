namespace AfPredict.Features;

/// <summary>The sets that are computed on a piece of about a minute as a whole, by column: <c>bspm</c> and <c>egm</c>.</summary>
internal sealed record PieceValues(Stretch Time, IReadOnlyList<(string Column, Measure Measure)> Values)
{
    public static PieceValues Of(SignalWindow window, Stretch piece, UsableTime usable)
    {
        BiomarkerSettings settings = window.Settings;
        var values = new List<(string, Measure)>();
        MapBiomarker[] mapSet = [.. BiomarkerCatalogue.For(settings).OfType<MapBiomarker>()];
        if (mapSet.Length > 0)
        {
            (MapPiece? map, string reason) = window.MapPiece(usable);
            values.AddRange(mapSet.SelectMany(biomarker => map?.Compute(biomarker) ?? [(biomarker.Name, Measure.Undefined(reason))]));
        }

        if (settings.Sets.Contains(BiomarkerCatalogue.Egm))
        {
            // Noise on the surface does not reach a catheter, so only the rhythm limits these epochs.
            Stretch[] epochs =
            [
                .. piece
                    .Shift(-window.Samples.StartSeconds)
                    .Cut(settings[Parameter.EpochSeconds])
                    .Where(epoch =>
                        settings.AnyRhythm || window.Ecg?.RhythmAt(epoch.StartSeconds + (epoch.Seconds / 2)) is null or Rhythm.Af
                    ),
            ];
            string reason = Electrograms.Lack(window.Samples.Channels, window.Source.SamplingRateHz) ?? Defect.NotInAf.Words();
            values.AddRange(EgmCatalogue.Set.SelectMany(biomarker => Electrograms.Compute(biomarker, window.Electrograms, epochs, reason)));
        }

        return new PieceValues(piece, values);
    }
}
