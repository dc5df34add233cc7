namespace AttributeGrammars.CompilerServices;

/// <summary>Holds recursions through attributes to <see cref="GrammarAttribute.MaxCallDepth"/>.</summary>
internal static class CallDepth
{
    /// <summary>The stack that counts as one call, so that the limit bounds memory also where frames are large.</summary>
    private const long BytesPerCall = 256;

    /// <summary>With fewer calls open, a full stack is a deep tree's, which has no limit.</summary>
    private const int FewCalls = 1000;

    public static bool IsExceeded(int openCalls, int limit) => openCalls > limit || (openCalls > FewCalls && IsStackFull(limit));

    public static bool IsStackFull(int limit) => CallStack.Used > limit * BytesPerCall;

    public static EvaluationException Failure(object node, string attribute, int limit) => EvaluationException.AtLimit(
        node,
        FormattableString.Invariant($"{attribute} is read inside more reads than a MaxCallDepth of {limit} allows, ")
        + "so its recursion seems never to end. Give its rule a case that stops, or raise MaxCallDepth in [Grammar].");
}
