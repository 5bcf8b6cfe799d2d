using AfPredict.Benchmarks;

namespace AfPredict.Tests;

/// <summary>Gives each test a temporary folder.</summary>
public abstract class WithScratch : IDisposable
{
    private protected ScratchFolder Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Refusal(Func<object?> action) => Assert.Throws<InputException>(action).Message;
}
