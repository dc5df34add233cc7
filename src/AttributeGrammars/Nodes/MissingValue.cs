using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>What <see cref="INode.ValueAt"/> gives for an attribute that has no value to show.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MissingValue
{
    private readonly string reason;

    private MissingValue(string reason) => this.reason = reason;

    /// <summary>It has not been computed.</summary>
    public static MissingValue Unknown { get; } = new("not evaluated");

    /// <summary>It waits for its first read.</summary>
    public static MissingValue Unread { get; } = new("not read yet");

    /// <summary>It is never remembered.</summary>
    public static MissingValue OnEveryRead { get; } = new("computed on every read");

    /// <summary>It is not stored.</summary>
    public static MissingValue NotKept { get; } = new("not kept");

    /// <summary>It has a value for each list of arguments.</summary>
    public static MissingValue HasParameters { get; } = new("has parameters");

    /// <inheritdoc/>
    public override string ToString() => $"({reason})";
}
