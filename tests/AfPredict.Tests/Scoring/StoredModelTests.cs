using AfPredict.Benchmarks;
using AfPredict.Scoring;

namespace AfPredict.Tests;

/// <summary>What a user has stored must open in every later release.</summary>
public sealed class StoredModelTests
{
    /// <summary>These files are never remade; a new format adds its own. The probabilities are those that their own release gave.</summary>
    [Theory]
    [InlineData("format-1-logistic.zip", 0.4737581)]
    [InlineData("format-1-fasttree.zip", 0.8391373)]
    public void A_model_of_each_format_gives_its_probability(string name, double expected) =>
        Assert.Equal(
            expected,
            Scorer
                .Load(Path.Combine(RealData.Checkout, "tests", "AfPredict.Tests", "Scoring", "Stored", name))
                .Score(
                    new Dictionary<string, double>
                    {
                        ["df_hz"] = 6.5,
                        ["fwa_uv"] = 40,
                        ["age"] = 60,
                    }
                )
                .Probability!.Value,
            1e-6
        );

    [Theory]
    [InlineData("simulated-ecg12")]
    [InlineData("simulated-vest")]
    [InlineData("af-termination")]
    public void An_example_model_is_current_and_has_its_card_beside_it(string name)
    {
        string stem = Path.Combine(RealData.Checkout, "models", name);
        Assert.Equal(File.ReadAllText($"{stem}.card.json"), Tool.Succeed("inspect", $"{stem}.zip").Out);
        Assert.Equal(Biomarkers.AlgorithmVersion, ModelFile.Read($"{stem}.zip").Card.AlgorithmVersion);
    }
}
