using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.Editors;

/// <summary>All that the user's calls have said of a language.</summary>
/// <param name="Open">Reads a text.</param>
/// <param name="CanFormat">Whether its grammar has a printer.</param>
internal sealed record Language(Func<string, IDocument> Open, bool CanFormat)
{
    public ImmutableArray<Func<object, IEnumerable<EditorDiagnostic>>> Diagnostics { get; init; } = [];

    public ImmutableArray<NodeHook<object>> Definitions { get; init; } = [];

    public ImmutableArray<NodeHook<string>> Hovers { get; init; } = [];

    public ImmutableArray<NodeHook<IEnumerable<string>>> Completions { get; init; } = [];

    public ImmutableArray<(NodeHook<string> Name, OutlineKind Kind)> Symbols { get; init; } = [];

    /// <summary>Null if each file stands alone.</summary>
    public FileGrouping? Files { get; init; }
}

/// <summary>How the files of a folder become one tree.</summary>
/// <param name="Pattern">What their names match.</param>
/// <param name="FileNode">Makes a node from a file's path and its tree.</param>
/// <param name="Root">Makes the root from those nodes.</param>
internal sealed record FileGrouping(string Pattern, Func<string, object, object> FileNode, Func<IEnumerable<object>, object> Root);

/// <summary>A user's function for the nodes of one type.</summary>
/// <param name="Takes">Whether a node is of that type.</param>
/// <param name="Ask">Gives its answer, which is null for a node of another type.</param>
internal sealed record NodeHook<TAnswer>(Func<object, bool> Takes, Func<object, TAnswer?> Ask)
    where TAnswer : class
{
    public static NodeHook<TAnswer> Of<TNode>(
        Func<TNode, TAnswer?> function, [CallerArgumentExpression(nameof(function))] string name = "")
        where TNode : class
    {
        ArgumentNullException.ThrowIfNull(function, name);
        return new(node => node is TNode, node => node is TNode typed ? function(typed) : null);
    }
}
