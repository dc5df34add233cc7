namespace AttributeGrammars;

/// <summary>The text is not in the grammar's language.</summary>
public sealed class SyntaxException : FormatException
{
    private const int ErrorsInMessage = 10;

    /// <summary>Creates an exception with a general message and no errors.</summary>
    public SyntaxException()
    {
    }

    /// <summary>Creates an exception with no errors.</summary>
    /// <param name="message">What went wrong.</param>
    public SyntaxException(string message)
        : base(message)
    {
    }

    /// <summary>Creates an exception, with no errors, that another one caused.</summary>
    /// <param name="message">What went wrong.</param>
    /// <param name="innerException">The cause.</param>
    public SyntaxException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <summary>Creates an exception whose message lists the first errors.</summary>
    /// <param name="errors">The errors, in source order.</param>
    public SyntaxException(IReadOnlyList<SyntaxError> errors)
        : base(Summarize(errors ?? throw new ArgumentNullException(nameof(errors)))) => Errors = errors;

    /// <summary>The errors, in source order.</summary>
    public IReadOnlyList<SyntaxError> Errors { get; } = [];

    private static string Summarize(IReadOnlyList<SyntaxError> errors) =>
        string.Join(Environment.NewLine, errors.Take(ErrorsInMessage))
        + (errors.Count > ErrorsInMessage ? $"{Environment.NewLine}And {errors.Count - ErrorsInMessage} more." : "");
}
