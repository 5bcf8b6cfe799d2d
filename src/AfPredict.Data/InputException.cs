namespace AfPredict.Data;

/// <summary>A file, table or setting cannot be used. The message names the place and the cause, and is fit to show to a user.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>True for failures that a user can mend, as opposed to faults in this program.</summary>
    internal static bool IsUserFacing(Exception error) => error is InputException or IOException or UnauthorizedAccessException;
}
