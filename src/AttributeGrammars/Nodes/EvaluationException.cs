namespace AttributeGrammars;

/// <summary>An attribute has no value: its tree is malformed, was not evaluated, or has a cycle.</summary>
public sealed class EvaluationException : InvalidOperationException
{
    /// <summary>Creates an exception with a general message.</summary>
    public EvaluationException()
    {
    }

    /// <summary>Creates an exception.</summary>
    /// <param name="message">What went wrong.</param>
    public EvaluationException(string message)
        : base(message)
    {
    }

    /// <summary>Creates an exception that another one caused.</summary>
    /// <param name="message">What went wrong.</param>
    /// <param name="innerException">The cause.</param>
    public EvaluationException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    internal EvaluationException(object node, string message)
        : base(message) => Node = node;

    /// <summary>The node at fault, such as the one whose child is null or the first of a <see cref="Cycle"/>; else null.</summary>
    public object? Node { get; }

    /// <summary>The attributes on a cycle, by name: each reads the next, and the last the first. Empty for other faults.</summary>
    public IReadOnlyList<(object Node, string Attribute)> Cycle { get; internal init; } = [];

    /// <summary>Whether it ends a recursion that seems endless.</summary>
    internal bool IsLimit { get; private init; }

    internal static EvaluationException AtLimit(object node, string message) => new(node, message) { IsLimit = true };
}
