using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

// The nodes of the tree that may end up in what a rule builds.
internal sealed partial class ReadFinder
{
    private readonly SortedSet<string> handedOn = new(StringComparer.Ordinal);
    private bool reachesIntoChild;

    /// <summary>Whether the code at hand only makes the argument of <c>Tree.Copy</c>.</summary>
    private bool isCopied;

    private static bool IsTreeCopy(IMethodSymbol? method) =>
        method is { Name: "Copy", ContainingType.Name: "Tree" } && method.ContainingType.IsOurs();

    private static Origin CopyOf(Origin value) =>
        Origin.Union(value.Sources.Select(source => Origin.Of(source is Self or Child ? source with { IsCopy = true } : source)));

    private IEnumerable<Source> NodesOfTreeIn(Origin value) =>
        isCopied ? [] : value.Sources.Where(source => source is (Self or Child) and { IsCopy: false });

    private Origin HandOn(Origin value)
    {
        handedOn.UnionWith(NodesOfTreeIn(value).Select(source => (source as Child)?.Name ?? ""));
        return value;
    }

    private Origin VisitArgumentValue(IArgumentOperation argument)
    {
        var (parameter, outer) = (argument.Parameter, isCopied);
        var method = parameter?.ContainingSymbol as IMethodSymbol;
        isCopied |= IsTreeCopy(method);
        var value = Visit(argument.Value);
        isCopied = outer;
        var isChild = method is { MethodKind: MethodKind.Constructor } && semantics.IsNode(method.ContainingType)
            && semantics.CanBeChild(parameter!.Type) && !parameter.Has(Library.Terminal);
        return isChild ? HandOn(value) : value;
    }

    private void NoteMemberOf(Origin receiver, ISymbol member) => reachesIntoChild |=
        NodesOfTreeIn(receiver).Any(source => source is Child)
        && semantics.IsNode(member.ContainingType) && semantics.HoldsNodes(Symbols.TypeOf(member));

    /// <summary>A <c>with</c> shares the children of its operand, and a setter may take a new one.</summary>
    private void NoteSharing(Origin value, ITypeSymbol? built) => reachesIntoChild |= semantics.IsNode(built) && NodesOfTreeIn(value).Any();
}
