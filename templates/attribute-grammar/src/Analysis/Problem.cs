namespace Tiny;

/// <summary>An error in a script. It holds the node and not its span, so that no rule runs again when an edit only moves the node.</summary>
public sealed record Problem(Node Node, string Message);
