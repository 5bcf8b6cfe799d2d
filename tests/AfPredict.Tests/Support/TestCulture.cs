using System.Globalization;
using System.Runtime.CompilerServices;

namespace AfPredict.Tests;

/// <summary>
/// Runs every test under the culture that <c>AFPREDICT_TEST_CULTURE</c> names. A machine that lacks it fails, and does not fall back.
/// </summary>
internal static class TestCulture
{
    [ModuleInitializer]
    public static void Apply()
    {
        if (Environment.GetEnvironmentVariable("AFPREDICT_TEST_CULTURE") is { Length: > 0 } name)
        {
            CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
    }
}
