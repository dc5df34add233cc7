namespace AttributeGrammars.CompilerServices;

/// <summary>Tells a trace why the next rule runs after an edit.</summary>
internal static class Reruns
{
    public const string NewNode = "the node is new";
    public const string InvalidatedNode = "the node was invalidated";

    [ThreadStatic]
    private static string? next;

    /// <summary>Comes just before the rule.</summary>
    /// <param name="reason">A clause, such as <c>Width changed</c>. Null in a first evaluation.</param>
    public static void Because(string? reason) => next = reason;

    public static string? TakeReason()
    {
        (var reason, next) = (next, null);
        return reason;
    }
}
