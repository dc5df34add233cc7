using System.Diagnostics.CodeAnalysis;

namespace Driver;

/// <summary>The <c>TryParse</c> that is generated for a start symbol.</summary>
public delegate bool Parser<TTree>(string text, [NotNullWhen(true)] out TTree? tree, out IReadOnlyList<SyntaxError> errors);

/// <summary>What a command line needs to know of a grammar.</summary>
/// <param name="Unit">What a file holds, such as "module".</param>
/// <param name="TryParse">Makes the tree of a file.</param>
/// <param name="Check">Gives the errors that the grammar's rules find in a tree. With syntax errors, it is a repaired one.</param>
public sealed record Language<TTree>(
    string Unit, Parser<TTree> TryParse, Func<TTree, IReadOnlyList<SyntaxError>, IEnumerable<Problem>> Check);
