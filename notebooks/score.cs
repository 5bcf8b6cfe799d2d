#:project ../src/AfPredict.Scoring
#:property PublishAot=false

// Scores one patient with a saved model.
using AfPredict.Data;
using AfPredict.Scoring;
using Notebooks;

(string model, string recording) = args is [string first, string second]
    ? (first, second)
    : ("models/simulated-ecg12.zip", "datasets/simulated/sim001.hea");
PatientScore score = Scorer.Load(model).Score(Recording.Read(recording));

// Look at the status first: a refused patient has a reason and no number.
Console.WriteLine($"{score.Status}: {score.Reason}\n{score.Notice}");
if (score.Probability is null)
{
    return 1;
}

Console.WriteLine(
    $"Probability {score.Probability:0.00} (95% CI {score.ProbabilityLow:0.00} to {score.ProbabilityHigh:0.00}); "
        + $"threshold {score.Threshold:0.00}"
);
Plot.Dots(
    "score.svg",
    "Log odds added to those of the median patient",
    score.Predictors.Select(item => ($"{item.Name} = {item.Value:G3}", item.Contribution, (double?)0, item.Contribution))
);
return 0;
