using AfPredict.Data.Tables;

namespace AfPredict.Data.Layouts;

/// <summary>An electrode on the torso: x towards the patient's left, y towards the feet, z towards the back, in any one unit.</summary>
/// <param name="Name">Its channel.</param>
/// <param name="X">Leftwards.</param>
/// <param name="Y">Downwards.</param>
/// <param name="Z">Backwards.</param>
/// <param name="Region">Words such as <c>anterior left</c>, or empty.</param>
/// <param name="Lead">The standard electrode that it is nearest to (V1, RA), or empty.</param>
/// <param name="Row">The name of its horizontal line, or empty.</param>
/// <param name="Column">The name of its vertical line, or empty.</param>
internal sealed record Electrode(string Name, double X, double Y, double Z, string Region, string Lead, string Row, string Column)
{
    public double DistanceTo(Electrode other) => double.Hypot(double.Hypot(X - other.X, Y - other.Y), Z - other.Z);

    /// <summary>
    /// The groups that it counts in, as they end a column's name: each word of its region, the whole region, its row and its column.
    /// </summary>
    public IEnumerable<string> Groups()
    {
        string[] words = Table.Words(Region).ToLowerInvariant().Split(['_', '-'], StringSplitOptions.RemoveEmptyEntries);
        string[] groups = [.. words, string.Join('_', words), Row.Length > 0 ? $"row{Row}" : "", Column.Length > 0 ? $"col{Column}" : ""];
        return groups.Where(group => group.Length > 0).Distinct();
    }
}
