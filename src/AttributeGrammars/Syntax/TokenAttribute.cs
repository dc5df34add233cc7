using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars;

/// <summary>Makes a constructor parameter a token: text that matches a pattern, converted to the parameter's type.</summary>
/// <param name="pattern">A regular expression in .NET's syntax, without anchors, lookaround, backreferences or lazy quantifiers.</param>
[AttributeUsage(AttributeTargets.Parameter, Inherited = false)]
public sealed class TokenAttribute([StringSyntax(StringSyntaxAttribute.Regex)] string pattern) : Attribute
{
    /// <summary>What the token looks like or, with <see cref="Scan"/>, how it begins.</summary>
    public string Pattern { get; } = pattern;

    /// <summary>What syntax errors call the token. By default it is named after its parameter.</summary>
    public string? Name { get; set; }

    /// <summary>
    /// The name of a method <c>static T M(string text)</c> that gives the token's value. It rejects the text by throwing
    /// <see cref="FormatException"/>, <see cref="OverflowException"/> or <see cref="ArgumentException"/>.
    /// </summary>
    public string? Convert { get; set; }

    /// <summary>The name of a method <c>static string M(T value)</c> that gives the text of a value: the inverse of Convert.</summary>
    public string? Print { get; set; }

    /// <summary>
    /// The name of a method <c>static int M(string text, int start)</c> that scans the token once <see cref="Pattern"/> has matched
    /// at <c>start</c>. It returns the index just past the token, or -1 if the token never ends.
    /// It may take a <c>ReadOnlySpan&lt;char&gt;</c> instead, which spares a document a copy of its text at each edit.
    /// </summary>
    public string? Scan { get; set; }
}
