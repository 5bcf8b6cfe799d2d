using AfPredict.Signals;

namespace AfPredict.Features;

/// <summary>Atrial signals on the time axis of the window that they came from.</summary>
/// <param name="Names">The leads, or the one global signal.</param>
/// <param name="RateHz">Their sampling rate.</param>
/// <param name="Leads">The samples: microvolts, unless <paramref name="IsGlobal"/>.</param>
/// <param name="Unfiltered">The same before the last band-pass, for spectra: a high-pass filter turns a slope of noise into a peak.</param>
/// <param name="IsGlobal">True for one signal drawn from all leads, which belongs to none of them and has no amplitude.</param>
internal sealed record AtrialActivity(IReadOnlyList<string> Names, double RateHz, float[][] Leads, float[][] Unfiltered, bool IsGlobal = false)
{
    public AtrialActivity Resampled(double rateHz)
    {
        var resampler = Resampler.For(RateHz, rateHz, 0.42 * rateHz);
        float[][] leads = [.. Leads.Select(lead => resampler.Apply(lead))];
        return this with { RateHz = rateHz, Leads = leads, Unfiltered = Unfiltered == Leads ? leads : [.. Unfiltered.Select(lead => resampler.Apply(lead))] };
    }
}
