using System.Collections.Concurrent;
using AfPredict.Data.Layouts;

namespace AfPredict.Tests;

public sealed class MapTests : WithScratch
{
    private static readonly BiomarkerSettings Atrial = new()
    {
        Input = InputKind.Atrial,
        Sets = ["bspm"],
        SubsetSizes = [14],
    };
    private static readonly Electrode[] Vest = ElectrodeLayout.Read(ElectrodeLayout.Generic252);
    private static readonly EcgScenario Usual = new()
    {
        Seconds = 30,
        RateHz = 500,
        NoiseUv = 4,
    };
    private static readonly Lazy<SimulatedEcg> Simulated = new(() => MapSimulator.Simulate(Usual, Vest));
    private static readonly Lazy<BiomarkerSegment> Expected = new(() =>
        Simulated.Value.Recording.Segment(new BiomarkerSettings { Layout = Vest })
    );
    private static readonly ConcurrentDictionary<int, BiomarkerSegment> Known = new();

    [Theory]
    [InlineData(256, "ndi", 0.310151373)]
    [InlineData(256, "er_nrmse_seq8", 1.42399721)]
    [InlineData(256, "er_abse_seq8", 1.9212963)]
    [InlineData(256, "er_nrmse_seq11", 1.6425464)]
    [InlineData(256, "er_abse_seq11", 1.14444444)]
    [InlineData(256, "er_nrmse_seq14", 1.89267767)]
    [InlineData(256, "er_abse_seq14", 4)]
    [InlineData(256, "svaap_long", 10)]
    [InlineData(256, "svaap_short", 4.96875)]
    [InlineData(256, "recurrence_long", 0.186019599)]
    [InlineData(256, "recurrence_short", 0.752740432)]
    [InlineData(1000, "ndi", 0.324221838)]
    [InlineData(1000, "er_nrmse_seq8", 1.3967182)]
    [InlineData(1000, "er_abse_seq8", 2.27248677)]
    [InlineData(1000, "er_nrmse_seq11", 1.59482053)]
    [InlineData(1000, "er_abse_seq11", 2.40079365)]
    [InlineData(1000, "er_nrmse_seq14", 1.71687542)]
    [InlineData(1000, "er_abse_seq14", 2.20454545)]
    public void Indices_equal_the_NumPy_reference(int rateHz, string name, double expected) =>
        Known
            .GetOrAdd(rateHz, rate => SixteenSources(rate).Segment(Atrial))
            .Values[name]
            .ShouldBeNear(expected, name.Contains("abse", StringComparison.Ordinal) ? 0.01 : 2e-4);

    [Fact]
    public void The_number_of_threads_changes_nothing()
    {
        RecordingSource source = RecordingSource.Of(
            MapSimulator.Simulate(Usual with { Seconds = 130, RateHz = 250 }, ElectrodeLayout.Read("bojarnejad-64")).Recording
        );
        var analysis = new RecordingAnalysis(new BiomarkerSettings { Sets = ["bspm"] }.Resolved(), new ReadOptions());
        Assert.Equal(
            analysis.Run(source).Pieces.SelectMany(piece => piece.Values),
            (analysis with { InParallel = false }).Run(source).Pieces.SelectMany(piece => piece.Values)
        );
    }

    [Fact]
    public void Cancellation_leaves_the_f_waves_in_place()
    {
        (RecordingSource source, BiomarkerSettings settings) = (
            RecordingSource.Of(Simulated.Value.Recording),
            new BiomarkerSettings().Resolved()
        );
        var band = ZeroPhaseFilter.BandPass(4, 3, 20, 250);
        float[][] found = band.Apply(
            new SignalWindow(source, WindowPlan.Of(RecordingAnalysis.Span(source), settings).Single(), settings).Atrial!.Leads
        );
        float[][] truth = band.Apply([.. Simulated.Value.Atrial.Copy().Select(lead => Resampler.For(500, 250, 40).Apply(lead))]);
        Assert.InRange(Stats.Median(found.Zip(truth, (x, y) => Stats.Correlation(Vectors.ToDouble(x), Vectors.ToDouble(y)))), 0.94, 1);
        Assert.InRange(Stats.Median(found.Zip(truth, (x, y) => Vectors.Rms(x) / Vectors.Rms(y))), 0.9, 1.05);
    }

    [Fact]
    public void A_map_gets_its_set_by_itself_with_regions_and_standard_subsets()
    {
        IReadOnlyDictionary<string, double> values = Expected.Value.Values;
        Assert.All(MapCatalogue.Set, biomarker => Assert.Contains(biomarker.Name, values.Keys));
        Assert.DoesNotContain("df_hz", values.Keys);
        Assert.Equal(6, values["map_df_hz_posterior_left"], 0.25);
        Assert.True(values["map_amplitude_uv_row5"] > 2 * values["map_amplitude_uv_row12"]);
        Assert.True(values["er_nrmse_ecg8"] > values["er_nrmse_seq8"]);
    }

    [Fact]
    public void The_error_ratio_rises_with_spatial_instability()
    {
        double[] organisations = [1, 0.7, 0.3],
            ratios =

            [
                .. organisations.Select(organisation =>
                    MapSimulator.Simulate(Usual with { Organisation = organisation, RateHz = 250 }, Vest).Recording.Segment().Values[
                        "er_nrmse_seq11"
                    ]
                ),
            ];
        Assert.True(ratios[1] > 1.05 * ratios[0] && ratios[2] > 1.05 * ratios[1], string.Join(", ", ratios));
    }

    [Fact]
    public void Only_the_model_whose_plane_moves_has_a_lower_short_term_dimension() => Assert.All(Enumerable.Range(1, 4), seed =>
        {
            IReadOnlyDictionary<string, double> Of(bool spatialWalk) =>
                DipoleModels.Simulate(new EcgScenario { Seed = seed, Organisation = 0.77 }, spatialWalk).Recording.Segment(Atrial).Values;
            (IReadOnlyDictionary<string, double> m1, IReadOnlyDictionary<string, double> m2) = (Of(false), Of(true));
            Assert.Equal(m1["svaap_long"], m1["svaap_short"], 0.15);
            Assert.InRange(m2["svaap_long"] - m2["svaap_short"], 0.4, 3);
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Bad_electrodes_are_found_and_a_duplicate_breaks_nothing(bool withLayout)
    {
        Recording spoilt = Simulated.Value.Recording.Edit(leads =>
        {
            Array.Clear(leads[20]);
            leads[40] = Interference.White(leads[0].Length, new SeededRandom(1));
            Vectors.AddScaled(leads[60].AsSpan(3000), 800f, Interference.White(1000, new SeededRandom(2)));
            leads[80].AsSpan(500, 2000).Fill(float.NaN);
            leads[101] = leads[100];
        });
        BiomarkerSegment segment = spoilt.Segment(new BiomarkerSettings { Layout = withLayout ? Vest : null });
        string fate = withLayout ? "interpolated" : "left out";
        segment.Reason.ShouldSay($"E021, E041 {fate}: flat", $"E061 {fate}: noisy", $"E081 {fate}: missing samples");
        Assert.All(["ndi", "recurrence_short", "map_amplitude_uv"], name =>
            segment.Values[name].ShouldBeNear(Expected.Value.Values[name], 0.08)
        );

        // One other electrode early in a greedy selection changes the rest of the subset.
        segment.Values["er_nrmse_seq11"].ShouldBeNear(Expected.Value.Values["er_nrmse_seq11"], 0.15);
    }

    [Fact]
    public void Atrial_input_with_a_dead_and_a_duplicated_lead_gives_finite_values()
    {
        BiomarkerSegment segment = SixteenSources(256)
            .Edit(leads => (leads[3], leads[5]) = (new float[leads[0].Length], leads[4]))
            .Segment(Atrial);
        segment.Values["er_nrmse_seq8"].ShouldBeNear(SixteenSources(256).Segment(Atrial).Values["er_nrmse_seq8"], 0.25);
        segment.Reason.ShouldSay("E4 left out: flat");
    }

    [Fact]
    public void A_minute_with_too_many_bad_electrodes_is_not_used()
    {
        BiomarkerSegment segment = Simulated
            .Value.Recording.Edit(leads => Array.ForEach(leads[..31], Array.Clear))
            .Segment(new BiomarkerSettings { Sets = ["bspm"] });
        Assert.Equal(ResultStatus.Refused, segment.Status);
        segment.Reason.ShouldSay("31 of 252 electrodes are bad");
    }

    [Fact]
    public void Wilson_s_terminal_removes_a_common_signal()
    {
        Recording map = Simulated.Value.Recording;
        float[] common = ZeroPhaseFilter.LowPass(2, 12, 500).Apply(Interference.White(map.SampleCount, new SeededRandom(1)));
        float[][] raw = [.. map.Copy(), .. Vectors.Zeros<float>(3, map.SampleCount)];
        Array.ForEach(raw, lead => Vectors.AddScaled(lead, 2000f, common));
        BiomarkerSegment withLimbs = Recording
            .FromMicrovolts("raw", 500, [.. Vest.Select(electrode => electrode.Name), "RA", "LA", "LL"], raw)
            .Segment(new BiomarkerSettings { Layout = Vest });
        BiomarkerSegment without = Recording.FromMicrovolts("raw", 500, [.. Vest.Select(electrode => electrode.Name)], raw[..^3]).Segment();
        Assert.All([withLimbs, without], segment => segment.Values["ndi"].ShouldBeNear(Expected.Value.Values["ndi"], 0.03));
    }

    [Fact]
    public void A_12_lead_ECG_gets_what_its_rank_supports()
    {
        BiomarkerSegment segment = new EcgScenario { Seconds = 20 }
            .Simulate()
            .Recording.Segment(new BiomarkerSettings { Sets = ["bspm"] });
        Assert.All(["ndi", "ndi_tq", "svaap_short", "svaap_long", "recurrence_short", "recurrence_long"], name =>
            Assert.Contains(name, segment.Values.Keys)
        );
        Assert.DoesNotContain(segment.Values.Keys, name => name.StartsWith("er_", StringComparison.Ordinal));
        segment.Reason.ShouldSay("a 12-lead ECG has rank 8");
    }

    [Fact]
    public void A_layout_is_matched_by_name_or_number_and_never_by_position()
    {
        Electrode[] layout = ElectrodeLayout.Read(
            Scratch.Write("l.csv", "Name;X;Y;Z;Region;Lead\nE01;1,5;0;0;Anterior\u00A0left;v1\nE02;2;0;0;;\n")
        );
        Assert.Equal([layout[1], layout[0]], ElectrodeLayout.Match(layout, ["ch2", "ch1"], "r"));
        Assert.Equal(["anterior", "left", "anterior_left"], layout[0].Groups());
        Refusal(() => ElectrodeLayout.Match(layout, ["A1", "B1"], "r")).ShouldSay("no electrode of its own for channel 'B1'");
    }

    [Fact]
    public void A_vest_cohort_goes_through_train_score_and_inspect()
    {
        Tool.Succeed("simulate", "--kind", "bspm", "--patients", "10", "--seconds", "12", "--effect", "3", "--out", Scratch.Root);
        Tool.Succeed(
                "train",
                Scratch["cohort.csv"],
                "--outcome",
                "recurrence",
                "--layout",
                Scratch["layout.csv"],
                "--folds",
                "4",
                "--out",
                Scratch["study"]
            )
            .Out.ShouldSay("er_nrmse_seq11");
        double Score(string input) =>
            Tool.Succeed("score", input, "--model", Scratch["study/model.zip"], "--json").Json[0].GetProperty("probability").GetDouble();
        Assert.Equal(Score(Scratch["study/features.csv"]), Score(Scratch["sim001.hea"]));
        Tool.Succeed("inspect", Scratch["sim001.hea"], "--layout", "generic-252", "--out", Scratch["p.html"]);
        File.ReadAllText(Scratch["p.html"])
            .ShouldSay("Body-surface map", "Selected electrodes", "Electrodes in the subset", "Recurrence curves");
    }

    /// <summary>
    /// Twenty seconds of waxing and waning waves, mixed into 40 leads at 256 Hz or 64 at another rate, with noise and an offset.
    /// </summary>
    private static Recording SixteenSources(int rateHz)
    {
        (int leads, int length) = (rateHz == 256 ? 40 : 64, 20 * rateHz);
        (double[] weights, double[] phases, double[] noise) = (
            TestData.Uniform(8, leads * 16),
            TestData.Uniform(9, 16),
            TestData.Uniform(10, leads * length)
        );
        double[][] sources =
        [
            .. phases.Select(
                (phase, k) =>
                    Enumerable
                        .Range(0, length)
                        .Select(i => (double)i / rateHz)
                        .Select(t =>
                            Math.Sin((Math.Tau * (4 + (0.3 * k)) * t) + (6 * phase))
                            * (1 + (0.8 * Math.Sin(0.3 * (k + 1) * t)))
                            * 60
                            / (1 + (k / 3.0))
                        )
                        .ToArray()
            ),
        ];
        double[][] mixed = Matrices.Multiply([.. weights.Select(weight => weight - 0.5).Chunk(16)], sources);
        return Recording.FromMicrovolts(
            "map",
            rateHz,
            [.. mixed.Select((_, lead) => $"E{lead + 1}")],
            [
                .. mixed.Select(
                    (row, lead) =>
                        row.Select((value, i) => (float)Math.Round(value + (4 * (noise[(lead * length) + i] - 0.5)) + 3, 2)).ToArray()
                ),
            ]
        );
    }
}
