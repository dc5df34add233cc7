using System.Diagnostics.CodeAnalysis;

namespace AttributeGrammars;

/// <summary>
/// Marks a method <c>static int M(string text, int start)</c> of any node type that scans a comment which no pattern can describe.
/// It is called where <paramref name="opening"/> matches, and returns the index just past the comment, or -1 if the comment never ends.
/// It may take a <c>ReadOnlySpan&lt;char&gt;</c> instead, which spares a document a copy of its text at each edit.
/// </summary>
/// <param name="opening">The pattern that begins the comment.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class SkipAttribute([StringSyntax(StringSyntaxAttribute.Regex)] string opening) : Attribute
{
    /// <summary>The pattern that begins the comment.</summary>
    public string Opening { get; } = opening;
}
