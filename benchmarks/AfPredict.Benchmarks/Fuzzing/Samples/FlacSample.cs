namespace AfPredict.Benchmarks;

/// <summary>
/// Two made-up signals as the reference encoder, flac, packs them: three frames with linear prediction and a side channel.
/// </summary>
internal static class FlacSample
{
    public const string Header = "r 2 250 96\nr.dat 516 1000/mV\nr.dat 516 1000/mV";

    public static byte[] Bytes { get; } =
        Convert.FromBase64String(
            """
            ZkxhQwAAACIAIAAgAAA5AAA6F3AC8AAAAGAe7DQavgvd3xOElD28QVKahAAAKCAAAAByZWZlcmVuY2UgbGliRkxBQyAxLjQuMiAyMDIyMTAyMgAAAAD/+GuI
            AB9nQgAAAa9itcYCnBMijXlJmVq5UxMbGTjTl2Ymb/25oYGxYmiTiAAUaNGjRo0aNGjQr6j/+GuIAR9yQv79/X9itcYClbOlARGxo86zal5q/R1MCw4LGEiE
            lMy9rj0QCAADRo0aNGjRo0aMmoj/+GuIAh9NGAHwAxsDhAMQAZwXu0jaqtbP/s5ExoZlTNX8ta+y6YXBgamJAEAB3bt27du3bt27YEb2
            """
        );

    public static float Expected(int signal, int sample) => (float)Math.Round(900 * Math.Sin(sample / 2.0)) + (signal * (sample % 3));
}
