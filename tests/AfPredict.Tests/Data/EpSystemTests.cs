using AfPredict.Benchmarks;

namespace AfPredict.Tests;

public sealed class EpSystemTests : ReaderTests
{
    [Fact]
    public void A_Bard_export_equals_its_WFDB_conversion()
    {
        (Recording export, Recording conversion) = (Sample("bard/bard-egm.txt"), Sample("bard/bard-egm.hea"));
        Assert.Equal(conversion.SamplingRateHz, export.SamplingRateHz);
        Assert.Equal(Names(conversion), Names(export), StringComparer.OrdinalIgnoreCase);
        Assert.Equal(Kinds(conversion), Kinds(export));
        Assert.Equal(conversion.Copy(), export.Copy());
    }

    [Fact]
    public void Each_Bard_channel_is_scaled_by_its_own_range() =>
        Assert.Equal(
            [
                [625, 0, -625],
                [-125, 250, 0],
            ],
            Recording.Read(Scratch.Write("r.txt", TextSamples.Bard)).Copy()
        );

    [Theory]
    [InlineData("channel: 3", "channel: 30", "it holds 3 samples a signal, but its header announces 30")]
    [InlineData("exported: 2", "exported: 3", "announces 3 channels but describes 2")]
    [InlineData("Rate: 2000Hz", "Rate: 1000Hz", "one sample rate")]
    [InlineData("Range: .5mv", "", "'Range' of a channel is missing")]
    [InlineData("0,16384", "0", "row 17: it has 1 numbers, but there are 2 channels")]
    [InlineData("0,16384", "0,x", "row 17, column 2: this is not a number")]
    public void A_bad_Bard_export_is_refused(string part, string replacement, string cause) =>
        AssertRefused(SaveChanged("r.txt", TextSamples.Bard, part, replacement), cause);

    [Theory]
    [InlineData("r.txt", ".")]
    [InlineData("r.inf", ",")]
    public void CardioLab_is_read_from_either_file_and_tells_kinds_apart(string name, string decimalMark)
    {
        SaveChanged("r.txt", TextSamples.CardioLabRows, ".", decimalMark);
        Scratch.Write("r.inf", TextSamples.CardioLabDescription);
        var recording = Recording.Read(Scratch[name]);
        Assert.Equal(
            [
                [125, -500],
                [80.5f, 81],
                [-250, 1000],
            ],
            recording.Copy()
        );
        Assert.Equal([ChannelKind.Surface, ChannelKind.Other, ChannelKind.Intracardiac], Kinds(recording));
    }

    [Theory]
    [InlineData("Each Channel = 2", "Each Channel = 5", "it holds 2 samples a signal, but its header announces 5")]
    [InlineData("Units:", "", "it states no unit")]
    [InlineData("977", "fast", "sampling rate is missing")]
    public void A_bad_CardioLab_export_is_refused(string part, string replacement, string cause)
    {
        SaveChanged("r.inf", TextSamples.CardioLabDescription, part, replacement);
        AssertRefused(Scratch.Write("r.txt", TextSamples.CardioLabRows), cause);
    }

    [Fact]
    public void A_real_CardioLab_export_has_twelve_surface_leads()
    {
        Recording recording = Sample("cardiolab/prucka.txt");
        Assert.Equal((977, 4027, 144), (recording.SamplingRateHz, recording.SampleCount, recording.Samples(1)[0]));
        Assert.Equal([.. Enumerable.Repeat(ChannelKind.Surface, 12), .. Enumerable.Repeat(ChannelKind.Intracardiac, 16)], Kinds(recording));
    }

    [Fact]
    public void Converting_warns_of_a_catheter_channel_that_its_name_does_not_give_away()
    {
        Scratch.Write("r.inf", TextSamples.CardioLabDescription);
        Tool.Succeed("convert", Scratch.Write("r.txt", TextSamples.CardioLabRows), "--out", Scratch["r.csv"])
            .Error.ShouldSay("in the CSV file: A1-A2.");
    }
}
