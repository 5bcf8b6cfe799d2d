using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Features;

namespace AfPredict.Scoring;

/// <summary>Scores a command's inputs: tables that hold the predictors as they are, and recordings once their biomarkers are computed.</summary>
/// <param name="Scorer">The model.</param>
/// <param name="Options">What the recordings' files do not state.</param>
/// <param name="ForInput">Says what kind of files they are, where that differs from training.</param>
internal sealed record ScoringInputs(Scorer Scorer, ReadOptions Options, Func<BiomarkerSettings, BiomarkerSettings> ForInput)
{
    /// <summary>The cohorts behind the inputs. With no inputs, <paramref name="values"/> are the one patient; otherwise they are added to every row.</summary>
    public IReadOnlyList<Cohort> Resolve(
        IReadOnlyList<string> inputs,
        string? patientColumn,
        IReadOnlyList<(string Name, string Value)> values
    )
    {
        string[] names = [.. Scorer.Card.Predictors.Select(predictor => predictor.Name)];
        foreach ((string name, _) in values.Where(value => !names.Contains(value.Name, StringComparer.OrdinalIgnoreCase)))
        {
            throw new InputException($"The model has no predictor '{name}'. {Spelling.Hint(name, names)}");
        }

        // A table of predictors needs no ID column: its rows are numbered.
        string[] unnamed =
        [
            .. inputs.Where(path =>
                patientColumn is null
                && CohortInputs.HasAnyColumn(path, names)
                && !CohortInputs.HasAnyColumn(path, [Cohort.DefaultPatientColumn])
            ),
        ];
        List<Cohort> cohorts =
        [
            .. CohortInputs.Resolve(inputs.Except(unnamed), patientColumn),
            .. unnamed.Select(path => Cohort.ReadOrNumber(path, null)),
            .. inputs.Count == 0
                ?
                [
                    new Cohort(
                        Table.Create(
                            "--set",
                            [Cohort.DefaultPatientColumn],
                            [
                                ["patient"],
                            ]
                        )
                    ),
                ]
                : Array.Empty<Cohort>(),
        ];
        return
        [
            .. cohorts.Select(cohort => new Cohort(
                values.Aggregate(cohort.Table, (table, value) => table.With(value.Name, _ => value.Value)),
                cohort.Table.Columns[cohort.PatientColumn]
            )),
        ];
    }

    public IEnumerable<PatientScore> Score(Cohort cohort)
    {
        Predictor[] absent = [.. Scorer.Card.Predictors.Where(predictor => cohort.Table.Find(predictor.Name) is null)];
        if (!cohort.HasRecordings || FeatureTable.IsOne(cohort.Table) || absent.Length == 0)
        {
            CheckSettingsBeside(cohort.Table.Origin);
            return Scorer.Score(cohort);
        }

        if (absent.Where(predictor => !predictor.IsBiomarker).Select(predictor => predictor.Name).ToArray() is [string first, ..] clinical)
        {
            // A file that is no recording at all is the first thing to say.
            if (
                cohort.Table.Origin == CohortInputs.LooseOrigin
                && ForInput(Scorer.Card.BiomarkerSettings ?? new BiomarkerSettings()).HasSignal
            )
            {
                RecordingFormats.Open(cohort.RecordingPath(0), Options);
            }

            throw new InputException(
                $"The model also needs {string.Join(", ", clinical)}, which no recording holds. Add a column to the table, or give --set {first}=VALUE."
            );
        }

        BiomarkerSettings settings = Scorer.SettingsForRecordings(ForInput);
        return Scorer.ScoreSegments([.. FeatureTable.Compute([cohort], new RecordingAnalysis(settings, Options))], settings);
    }

    /// <summary>The row's recording as the model saw it, to be shown; null where there is none that can be read.</summary>
    public Inspection? Inspect(Cohort cohort, int row)
    {
        try
        {
            return cohort.HasRecordings && !FeatureTable.IsOne(cohort.Table)
                ? new Inspection(
                    cohort.RecordingPath(row),
                    new RecordingAnalysis(Scorer.SettingsForRecordings(ForInput), Options),
                    null,
                    cohort.Span(row)
                )
                : null;
        }
        catch (Exception error) when (InputException.IsUserFacing(error))
        {
            // The score has the reason.
            return null;
        }
    }

    /// <summary>Biomarkers made in another way than the model's would give a plausible wrong number.</summary>
    private void CheckSettingsBeside(string tablePath)
    {
        if (Scorer.Card.BiomarkerSettings is { } trained && SettingsFile.ReadBeside(tablePath)?.BiomarkerSettings is { } used)
        {
            string[] differences =
            [
                .. used.Method == trained.Method ? Array.Empty<string>() : ["method"],
                .. used.SegmentSeconds == trained.SegmentSeconds ? Array.Empty<string>() : ["segment length"],
                .. used.Leads.Order().SequenceEqual(trained.Leads.Order()) ? Array.Empty<string>() : ["leads"],
                .. (used.Layout ?? []).SequenceEqual(trained.Layout ?? []) ? Array.Empty<string>() : ["layout"],
                .. Parameter.All.Where(parameter => used[parameter] != trained[parameter]).Select(parameter => parameter.Name),
            ];
            if (differences.Length > 0)
            {
                throw new InputException(
                    $"{tablePath}: its biomarkers were made with other settings than the model's ({string.Join(", ", differences)}). Score the recordings instead."
                );
            }
        }
    }
}
