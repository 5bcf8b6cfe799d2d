using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Serialization;
using AfPredict.Data;
using AfPredict.Scoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.OpenApi;

namespace AfPredict.Server;

/// <summary>A model on the shelf; <paramref name="Card"/> is null where no version of it could be loaded.</summary>
internal sealed record ModelSummary(string Name, string? Id, string? Problem, ModelCard? Card);

internal sealed record Health(string Status, int Models);

/// <summary>The HTTP service: its routes, and its life from start to stop.</summary>
internal static class ScoringService
{
    private static readonly (string Route, string File, string Type)[] PageFiles =
    [
        ("/", "index.html", "text/html"),
        ("/score.js", "score.js", "text/javascript"),
        ("/score.css", "score.css", "text/css"),
    ];

    /// <summary>Serves until the process is told to stop.</summary>
    public static void Run(ServiceOptions options, TextWriter log)
    {
        using WebApplication app = Start(options, log);
        app.WaitForShutdown();
    }

    public static WebApplication Start(ServiceOptions options, TextWriter log)
    {
        options.Check();
        log = TextWriter.Synchronized(log);
        var shelf = new ModelShelf(options.ModelFolder, log);
        shelf.Refresh();
        WebApplication app = Build(options);
        app.Use(new RequestGuard(options, log).Handle);
        app.UseRouting();
        Map(app, shelf, app.Services.GetRequiredService<ScoreEndpoint>());
        try
        {
            app.Start();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or System.Net.Sockets.SocketException)
        {
            throw new InputException($"Cannot listen on {string.Join(", ", options.Urls)}: {error.Message}", error);
        }

        _ = KeepFresh(shelf, options.ReloadInterval, app.Lifetime.ApplicationStopping);
        log.WriteLine(
            $"Listening on {string.Join(", ", app.Urls)} with {shelf.Models.Values.Count(model => model.Scorer is not null)} models. {ModelCard.ResearchNotice}"
        );
        log.Write(
            options.IsLoopback || options.UsesTls
                ? ""
                : "warning: without https, the key and the patients' data cross the network in the clear.\n"
        );
        return app;
    }

    /// <summary>An empty builder, so that no variable or settings file can open another address or switch on request logs.</summary>
    private static WebApplication Build(ServiceOptions options)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ApplicationName = "AfPredict.Server" }
        );
        X509Certificate2? certificate = options.CertificatePath is null
            ? null
            : ReadCertificate(options.CertificatePath, options.CertificateKeyPath);
        builder
            .WebHost.UseKestrel(kestrel =>
            {
                (kestrel.AddServerHeader, kestrel.Limits.MaxConcurrentConnections, kestrel.Limits.MaxRequestBodySize) = (
                    false,
                    1000,
                    ServiceOptions.MostJsonBytes
                );
                kestrel.ConfigureHttpsDefaults(https => https.ServerCertificate = certificate);
            })
            .UseUrls([.. options.Urls]);
        builder
            .Services.AddSingleton(options)
            .AddSingleton<ScoreEndpoint>()
            .AddRouting()
            .AddEndpointsApiExplorer()
            .AddOpenApi()
            .ConfigureHttpJsonOptions(json =>
            {
                (json.SerializerOptions.PropertyNamingPolicy, json.SerializerOptions.NumberHandling) = (
                    JsonFormat.Options.PropertyNamingPolicy,
                    JsonNumberHandling.Strict
                );
                JsonFormat.Options.Converters.ToList().ForEach(json.SerializerOptions.Converters.Add);
            });
        return builder.Build();
    }

    private static void Map(WebApplication app, ModelShelf shelf, ScoreEndpoint scoring)
    {
        static ModelSummary Summary(string name, ShelvedModel model) => new(name, model.Scorer?.File.Id, model.Problem, model.Scorer?.Card);
        app.MapOpenApi();
        app.MapGet("/health", () => new Health("ok", shelf.Models.Values.Count(model => model.Scorer is not null)))
            .WithSummary("Whether the service is up.");
        app.MapGet("/v1/models", () =>
                shelf.Models.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => Summary(pair.Key, pair.Value))
            )
            .WithSummary("Every model file, with its card or its problem.");
        app.MapGet("/v1/models/{name}", (string name) => Summary(name, shelf.Require(name)))
            .WithSummary("One model's card.")
            .ProducesProblem(404);
        app.MapPost("/v1/models/{name}/score", (string name, bool? signal, HttpContext context) =>
                scoring.Score(shelf.Require(name).Scorer!, context, signal ?? false)
            )
            .WithSummary("Scores one patient, from predictors or from a recording's files with clinical values.")
            .Accepts<ScoreRequest>("application/json", "multipart/form-data")
            .ProducesProblem(400)
            .ProducesProblem(404)
            .ProducesProblem(413)
            .ProducesProblem(422)
            .ProducesProblem(429)
            .AddOpenApiOperationTransformer(
                (operation, _, _) =>
                {
                    operation.RequestBody!.Content!["multipart/form-data"] = new OpenApiMediaType { Schema = UploadSchema() };
                    return Task.CompletedTask;
                }
            );
        foreach ((string route, string file, string type) in PageFiles)
        {
            app.MapGet(route, () =>
                    Results.Stream(typeof(ScoringService).Assembly.GetManifestResourceStream(file)!, $"{type}; charset=utf-8")
                )
                .ExcludeFromDescription();
        }
    }

    private static OpenApiSchema UploadSchema() =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["files"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.Array,
                    Items = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                },
                ["fs"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.Number,
                    Description = "The sampling rate, for a file that states none.",
                },
                ["units"] = new OpenApiSchema { Type = JsonSchemaType.String, Description = "uV, mV or V, for a file that names no unit." },
            },
            AdditionalProperties = new OpenApiSchema { Type = JsonSchemaType.String, Description = "A clinical predictor." },
        };

    private static X509Certificate2 ReadCertificate(string path, string? keyPath)
    {
        try
        {
            // Windows cannot serve with a key that exists only in memory, hence the round trip.
            using var pem = X509Certificate2.CreateFromPemFile(path, keyPath);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException($"{path}: this is no PEM certificate with its key. {error.Message}", error);
        }
    }

    private static async Task KeepFresh(ModelShelf shelf, TimeSpan interval, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(interval);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            shelf.Refresh();
        }
    }
}
