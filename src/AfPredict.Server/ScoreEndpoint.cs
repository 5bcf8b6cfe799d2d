using System.Text.Json;
using AfPredict.Data;
using AfPredict.Data.Tables;
using AfPredict.Data.Text;
using AfPredict.Features;
using AfPredict.Reports;
using AfPredict.Scoring;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace AfPredict.Server;

/// <summary>A patient's predictors by name: each a number, a label, or null for a missing value.</summary>
internal sealed record ScoreRequest(Dictionary<string, JsonElement> Features);

/// <summary>
/// <c>POST /v1/models/{name}/score</c>. What is wrong with the request is a 4xx status; a patient whom the model will not score is an
/// answer like any other, with the status <c>refused</c>.
/// </summary>
internal sealed class ScoreEndpoint(ServiceOptions options) : IDisposable
{
    private const string Patient = "patient",
        RateField = "fs",
        UnitsField = "units";

    private static readonly JsonSerializerOptions Strict = new(JsonFormat.Options) { AllowDuplicateProperties = false };

    private readonly SemaphoreSlim uploads = new(options.MostUploads),
        cores = new(Environment.ProcessorCount);

    public async Task<ScoreResult> Score(Scorer scorer, HttpContext context, bool withSignal)
    {
        HttpRequest request = context.Request;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = request.HasFormContentType
            ? options.MostUploadBytes
            : ServiceOptions.MostJsonBytes;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(options.Timeout);
        return request.HasJsonContentType()
                ? new ScoreResult(scorer.Score(Values(scorer, await ReadJson(request, deadline.Token), hasRecording: false)).Single())
            : request.HasFormContentType ? await ScoreUpload(scorer, request, withSignal, deadline.Token)
            : throw new RequestProblem(415, "Send application/json or multipart/form-data.");
    }

    public void Dispose()
    {
        uploads.Dispose();
        cores.Dispose();
    }

    private static async Task<(string Name, string Cell)[]> ReadJson(HttpRequest request, CancellationToken cancellation)
    {
        try
        {
            return Cells((await JsonSerializer.DeserializeAsync<ScoreRequest>(request.Body, Strict, cancellation))?.Features);
        }
        catch (JsonException)
        {
            throw new RequestProblem(400, """The body must be JSON of the form {"features": {"name": value}}, with each name once.""");
        }
    }

    private static (string Name, string Cell)[] Cells(Dictionary<string, JsonElement>? features) =>
        [
            .. (features ?? throw new JsonException()).Select(pair =>
                (
                    pair.Key,
                    pair.Value.ValueKind switch
                    {
                        JsonValueKind.Number => pair.Value.GetRawText(),
                        JsonValueKind.String => pair.Value.GetString()!,
                        JsonValueKind.Null => "",
                        JsonValueKind.True => "1",
                        JsonValueKind.False => "0",
                        _ => throw new RequestProblem(400, $"{pair.Key} must be a number, a label or null."),
                    }
                )
            ),
        ];

    /// <summary>A misspelt or forgotten name must not pass for a missing value.</summary>
    private static Cohort Values(Scorer scorer, (string Name, string Cell)[] given, bool hasRecording)
    {
        Predictor[] needed = [.. scorer.Card.Predictors.Where(predictor => !(hasRecording && predictor.IsBiomarker))];
        string[] names = [.. needed.Select(predictor => predictor.Name)],
            absent = [.. names.Except(given.Select(pair => pair.Name), StringComparer.OrdinalIgnoreCase)];
        if (given.Select(pair => pair.Name).Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string stray)
        {
            throw new RequestProblem(400, $"The model takes no value called '{stray}' here. {Spelling.Hint(stray, names)}");
        }

        Cohort cohort =
            absent.Length == 0
                ? Scorer.OneRow(Patient, given)
                : throw new RequestProblem(
                    400,
                    $"The model needs {string.Join(", ", absent)}; give null or an empty field for an unknown value."
                );
        Array.ForEach(needed, predictor => predictor.Read(cohort.Table, 0, cohort.Table.Require(predictor.Name)));
        return cohort;
    }

    private static async Task<IFormCollection> ReadForm(HttpRequest request, CancellationToken cancellation)
    {
        try
        {
            return await request.ReadFormAsync(
                new FormOptions
                {
                    MemoryBufferThreshold = 1 << 20,
                    MultipartBodyLengthLimit = long.MaxValue,
                    ValueLengthLimit = 4096,
                },
                cancellation
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new RequestProblem(400, "The multipart body is malformed.");
        }
    }

    /// <summary>Clinical values come as a field each, or together as JSON in a field called <c>features</c>.</summary>
    private static (string Name, string Cell)[] Fields(IFormCollection form)
    {
        try
        {
            return
            [
                .. form.Where(field => field.Key is not (RateField or UnitsField))
                    .SelectMany(field =>
                        field.Value.SelectMany(value =>
                            field.Key == "features"
                                ? Cells(JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(value!, Strict))
                                : [(field.Key, value!)]
                        )
                    ),
            ];
        }
        catch (JsonException)
        {
            throw new RequestProblem(400, """The field features must be JSON of the form {"name": value}.""");
        }
    }

    private async Task<ScoreResult> ScoreUpload(Scorer scorer, HttpRequest request, bool withSignal, CancellationToken cancellation)
    {
        if (!await uploads.WaitAsync(0, cancellation))
        {
            throw new RequestProblem(429, "Too many uploads are under way; try again shortly.");
        }

        try
        {
            IFormCollection form = await ReadForm(request, cancellation);
            Cohort values = Values(scorer, Fields(form), hasRecording: form.Files.Count > 0);
            if (form.Files.Count == 0)
            {
                return new ScoreResult(scorer.Score(values).Single());
            }

            var reading = new ReadOptions
            {
                SamplingRateHz =
                    form[RateField].ToString() is not { Length: > 0 } rate ? null
                    : NumberStyle.DecimalPoint.TryParse(rate, out double hz) ? hz
                    : throw new RequestProblem(400, $"{RateField} must be a number."),
                Units = form[UnitsField].ToString() is { Length: > 0 } units ? units : null,
            };
            using var upload = new Upload();
            await upload.Save(form.Files, cancellation);
            await cores.WaitAsync(cancellation);
            try
            {
                return Analyse(new ScoringInputs(scorer, reading, Scorer.ForEcg), values, upload, withSignal);
            }
            finally
            {
                cores.Release();
            }
        }
        finally
        {
            uploads.Release();
        }
    }

    private ScoreResult Analyse(ScoringInputs scoring, Cohort values, Upload upload, bool withSignal)
    {
        try
        {
            BiomarkerSettings settings = scoring.Scorer.SettingsForRecordings(scoring.ForInput);
            RecordingSource source = RecordingFormats.Open(upload.MainPath, scoring.Options);
            if (source.DurationSeconds > options.LongestRecording.TotalSeconds)
            {
                throw new RequestProblem(
                    413,
                    $"The service takes recordings of up to {Words.Duration(options.LongestRecording.TotalSeconds)}; use 'afpredict score' for longer ones."
                );
            }

            PatientScore score = scoring.Scorer.Score(values, source, settings);
            Inspection? shown = withSignal
                ? scoring.Inspect(new Cohort(values.Table.With(Cohort.RecordingColumn, _ => upload.MainPath)), 0)
                : null;
            return new ScoreResult(score)
            {
                Reason = upload.InTheirWords(score.Reason),
                SignalSvg = withSignal ? [.. PatientPage.Strips(shown).Select(strip => strip.Svg.ToString())] : null,
            };
        }
        catch (Exception error) when (InputException.IsUserFacing(error))
        {
            throw new RequestProblem(422, upload.InTheirWords(error.Message));
        }
    }
}
