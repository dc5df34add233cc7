using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>What a constructor does with the node that it builds, besides plain assignments, also in the node's own methods.</summary>
internal sealed class OwnUses(Semantics semantics, FieldTable fields)
{
    private readonly HashSet<ISymbol> followed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> mentioned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> written = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> derived = new(SymbolEqualityComparer.Default);

    /// <summary>Whether something else may keep the node or a child, as a child does that is told its parent.</summary>
    public bool SharesNodes { get; private set; }

    /// <summary>Whether code runs that may assign any field that isn't read-only.</summary>
    public bool RunsOwnCode { get; private set; }

    /// <summary>Whether code runs that may assign read-only fields too.</summary>
    public bool RunsInitAccessor { get; private set; }

    /// <summary>The field, property or event that the operation names on <c>this</c>.</summary>
    public static ISymbol? MemberOfThis(IOperation? operation) =>
        operation is IMemberReferenceOperation { Member: not (IMethodSymbol or IPropertySymbol { IsIndexer: true }) } reference
        && Symbols.IsThis(reference.Instance) ? reference.Member : null;

    /// <param name="evenByReading">Whether what it holds can be changed through any reference to it.</param>
    public bool MayChange(ISymbol backing, bool evenByReading) => (evenByReading ? mentioned : written).Contains(backing);

    /// <summary>Whether what it holds may have been made from the node or from its children.</summary>
    public bool MayDependOnNodes(ISymbol backing) => derived.Contains(backing) || mentioned.Contains(backing);

    public void NoteValue(ISymbol backing, IOperation value)
    {
        if (value.DescendantsAndSelf().Any(MayGiveNodes))
        {
            derived.Add(backing);
        }
    }

    public void NoteUnseenConstructor(IMethodSymbol constructor, bool getsNodes)
    {
        SharesNodes |= getsNodes;

        // It can reach the project's code only through overrides.
        RunsOwnCode |= constructor.ContainingType.MembersInLineage()
            .Any(member => member is { IsVirtual: true, ContainingType.SpecialType: SpecialType.None } or { IsAbstract: true });
    }

    public void Scan(IOperation code)
    {
        var pending = new Stack<IOperation>([code]);
        while (pending.Count > 0)
        {
            foreach (var called in pending.Pop().DescendantsAndSelf().Where(Symbols.IsThis).SelectMany(Note).Where(followed.Add))
            {
                RunsOwnCode = true;
                RunsInitAccessor |= called.IsInitOnly;
                var body = semantics.IsLocal(called) ? semantics.Helpers.BodyOf(called.PartialImplementationPart ?? called) : [];
                Array.ForEach(body, pending.Push);
            }
        }
    }

    private static bool IsDeferred(IOperation? operation) =>
        operation is not null && (operation is IAnonymousFunctionOperation or ILocalFunctionOperation || IsDeferred(operation.Parent));

    private bool MayGiveNodes(IOperation source) =>
        Symbols.IsThis(source)
        || source is ILocalReferenceOperation
        || (source is IParameterReferenceOperation && semantics.HoldsNodes(source.Type));

    /// <summary>Notes one use of <c>this</c>, and gives the methods that it runs.</summary>
    private List<IMethodSymbol> Note(IOperation self)
    {
        var use = self.Parent!;
        var isReceiver = use is IInvocationOperation or (IMemberReferenceOperation and not IMethodReferenceOperation);
        if (!isReceiver || IsDeferred(use))
        {
            SharesNodes = RunsOwnCode = true;
        }

        List<IMethodSymbol?> called = [(use as IInvocationOperation)?.TargetMethod];
        if (MemberOfThis(use) is { } member)
        {
            var backing = fields.BackingOf(member);
            mentioned.Add(backing);
            written.UnionWith(Writes.Change(use) ? [backing] : []);
            called.Add(fields.Find(backing) is null ? (backing as IPropertySymbol)?.GetMethod : null);
        }

        if (use is IPropertyReferenceOperation reference && fields.NearestOverride(reference.Property.OriginalDefinition) is var property)
        {
            called.Add(property.IsIndexer ? property.GetMethod : null);
            called.Add(Writes.Change(use) && !FieldTable.HasPlainSetter(property) ? property.SetMethod : null);
        }

        var actual = called.OfType<IMethodSymbol>().Select(method => Helpers.Implementation(fields.Levels.First(), method));
        return [.. called.Concat(actual).OfType<IMethodSymbol>().Select(method => method.OriginalDefinition)];
    }
}
