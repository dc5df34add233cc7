namespace Tiny;

/// <summary>A fault that shows only when a script runs.</summary>
public sealed class RunException(Node node, string message) : Exception(message)
{
    public Node Node { get; } = node;
}
