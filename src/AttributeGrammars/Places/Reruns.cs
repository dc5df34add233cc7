using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Tells a trace why the next rule runs after an edit.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Reruns
{
    internal const string NewNode = "the node is new";
    internal const string InvalidatedNode = "the node was invalidated";

    [ThreadStatic]
    private static string? next;

    /// <summary>Comes just before the rule.</summary>
    /// <param name="reason">A clause, such as <c>Width changed</c>. Null in a first evaluation.</param>
    public static void Because(string? reason) => next = reason;

    internal static string? TakeReason()
    {
        (var reason, next) = (next, null);
        return reason;
    }
}
