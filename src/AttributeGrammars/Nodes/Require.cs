using System.Runtime.CompilerServices;
using AttributeGrammars.CompilerServices;

namespace AttributeGrammars;

/// <summary>Checks of what users pass to the public methods.</summary>
internal static class Require
{
    // A constraint can't say this: the generator, which reads calls in rules, doesn't see the interface that it adds.
    public static INode Node(object node, [CallerArgumentExpression(nameof(node))] string? name = null) => node switch
    {
        INode valid => valid,
        null => throw new ArgumentNullException(name),
        _ => throw new ArgumentException(
            $"{Failures.NameOf(node)} is not a node: it has neither [Production] nor [Nonterminal].", name),
    };

    public static int AtLeastOne(int limit, string name) =>
        limit >= 1 ? limit : throw new ArgumentOutOfRangeException(name, limit, "The limit must be at least 1.");
}
