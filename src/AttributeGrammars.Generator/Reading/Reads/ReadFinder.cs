using System.Collections.Concurrent;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <param name="Site">The read in the rule's own text, or the call there that leads to it.</param>
internal sealed record FoundRead(Read Read, SyntaxNode Site);

/// <param name="Helpers">The documentation ids of the methods outside the rule that read an attribute.</param>
/// <param name="ReachesUnresolvedCode">Whether the node or a child is handed to code that doesn't bind.</param>
internal sealed record FoundReads(
    List<FoundRead> Reads, List<string> Helpers, bool MayReadUnseen, bool FollowedCalls, bool ReachesUnresolvedCode)
{
    public bool MayUseThreads { get; init; }

    /// <inheritdoc cref="Function.HandsOn"/>
    public IReadOnlyList<string> HandsOn { get; init; } = [];

    public bool ReachesIntoChild { get; init; }
}

/// <summary>
/// Finds every attribute that a rule's function may read, and of which node. It interprets the code over <see cref="Origin"/>s,
/// ignoring the order of statements, until no variable grows.
/// </summary>
/// <param name="neighbours">The list of a chain's step.</param>
/// <param name="inputs">The reads that have become parameters.</param>
internal sealed partial class ReadFinder(BoundMethod scope, HeldMember? neighbours, HashSet<IOperation> inputs)
{
    /// <summary>Past this, calls are no longer followed, and the getters check what they read.</summary>
    private const int MostSteps = 200_000;

    private static readonly Place Unplaced = Place.OfType("");

    private readonly Semantics semantics = scope.Semantics;
    private readonly Callbacks callbacks = scope.Semantics.Shared(semantics => new Callbacks(semantics));

    /// <summary>What each method reads when it is given no node that a rule knows. That is the same for every rule.</summary>
    private readonly ConcurrentDictionary<IMethodSymbol, FoundReads> summaries =
        scope.Semantics.Shared(_ => new ConcurrentDictionary<IMethodSymbol, FoundReads>(SymbolEqualityComparer.Default));

    private readonly List<FoundRead> reads = [];
    private readonly List<string> helpers = [];
    private Frame frame = new(null, Origin.Of(new Self()), new());
    private SyntaxNode site = scope.Method;
    private bool isSummary;
    private bool isConditional;
    private bool mayReadUnseen;
    private bool mayUseThreads;
    private bool followedCalls;
    private bool reachesUnresolvedCode;
    private bool hasGrown;
    private int pass;
    private int steps;

    /// <summary>Where the rule says <c>base.X</c> for the next rule up the class hierarchy.</summary>
    public HashSet<SyntaxNode> BaseReads { get; init; } = [];

    public FoundReads Find(IOperation function, int parameters)
    {
        var arguments = Enumerable.Repeat(Origin.Unknown, parameters).ToArray();
        if (neighbours is not null)
        {
            arguments[0] = Origin.Of(new Child(neighbours.Model.Name, neighbours.Node!, null, IsNeighbour: true));
        }

        return Settle(function.Syntax, () => Invoke(Visit(function), [.. arguments], isSure: true));
    }

    private FoundReads Settle(SyntaxNode start, Func<Origin> run)
    {
        do
        {
            scope.Cancellation.ThrowIfCancellationRequested();
            (pass, hasGrown, site) = (pass + 1, false, start);
            reads.Clear();
            Release(HandOn(run()));
            RunPostponedCalls();
            RunUncalledClosures();
        }
        while (hasGrown && steps < MostSteps);

        return new(reads, helpers, mayReadUnseen || hasGrown, followedCalls, reachesUnresolvedCode)
        {
            MayUseThreads = mayUseThreads,
            HandsOn = [.. handedOn],
            ReachesIntoChild = reachesIntoChild,
        };
    }

    private static bool AreRelated(INamedTypeSymbol left, INamedTypeSymbol right) => left.IsA(right) || right.IsA(left);

    /// <summary>Records a read, and gives the origin of its value.</summary>
    private Origin ReadAttribute(ISymbol attribute, Origin receiver, IOperation? operation)
    {
        if (frame.Method?.GetDocumentationCommentId() is { } helper && !helpers.Contains(helper))
        {
            helpers.Add(helper);
        }

        // It may be an argument of Evaluate.
        if (attribute.Has(Library.Inherited))
        {
            Stored(Symbols.TypeOf(attribute));
        }

        if (operation is not null && BaseReads.Contains((operation.Syntax as InvocationExpressionSyntax)?.Expression ?? operation.Syntax))
        {
            Record(ReadKind.Base, "", attribute, null, operation);
            return Origin.Unknown;
        }

        var (declaring, value) = (attribute.ExtendedNode() ?? attribute.ContainingType, Origin.None);
        foreach (var source in receiver.Sources.IsEmpty ? Origin.Unknown.Sources : receiver.Sources)
        {
            if (source is Self && AreRelated(frame.Circumstances.OnlyIn ?? scope.Type, declaring))
            {
                Record(ReadKind.Self, "", attribute, null, operation);
                value = value.Or(attribute.IsComputedChild() && Shapes.Split(Symbols.TypeOf(attribute)).Item is INamedTypeSymbol node
                    ? Origin.Of(new Child(attribute.Name, node.OriginalDefinition, scope.Type.IsA(declaring) ? null : declaring))
                    : Origin.Unknown);
            }
            else if (source is Child child && AreRelated(child.Node, declaring))
            {
                var (kind, owner) = child.IsNeighbour ? (ReadKind.Neighbour, "") : (ReadKind.Child, child.Name);
                Record(kind, owner, attribute, child.Holder, operation);
                value = value.Or(Origin.Unknown);
            }
            else if (source is Elsewhere)
            {
                mayReadUnseen |= Circumstances.IsGuess;
                if (!Circumstances.IsGuess)
                {
                    Record(ReadKind.Remote, "", attribute, null, operation);
                }

                value = value.Or(Origin.Unknown);
            }
        }

        return value;
    }

    private void Record(ReadKind kind, string owner, ISymbol attribute, INamedTypeSymbol? holder, IOperation? operation)
    {
        var only = frame.Circumstances.OnlyIn is { } overrider && (holder is null || overrider.IsA(holder)) ? overrider : holder;
        var node = attribute.ExtendedNode();
        var name = node is null ? attribute.Name : attribute.Name + Aspect.Suffix;
        var read = new Read(kind, owner, name, semantics.Id(node ?? attribute.ContainingType), Unplaced)
        {
            Aspect = node is null ? null : semantics.Id(attribute.ContainingType),
            ThroughGetter = operation is null || !(inputs.Contains(operation) || (operation.Parent is { } outer && inputs.Contains(outer))),
            IsConditional = isConditional || (attribute as IMethodSymbol)?.Parameters.Length > (node is null ? 0 : 1),
            OnlyIn = only is null ? null : semantics.Id(only),
            NotIn = frame.Circumstances.NotIn,
        };
        Add(read, frame.Method is null && operation is not null ? operation.Syntax : site);
    }

    private void Add(Read read, SyntaxNode at)
    {
        bool IsSame(Read other) => other.Attribute == read.Attribute && other with { IsConditional = read.IsConditional } == read;
        var earlier = reads.FindIndex(found => IsSame(found.Read));
        if (earlier < 0)
        {
            reads.Add(new(read, at));
        }
        else if (!read.IsConditional)
        {
            reads[earlier] = reads[earlier] with { Read = read };
        }
    }

    /// <summary>Follows a call that has nothing to do with this rule's node, once for all rules. Null for any other call.</summary>
    private Origin? Summarized(IMethodSymbol method, Origin receiver, List<Argument> arguments, Circumstances circumstances)
    {
        if (isSummary || !IsAlien(receiver) || !arguments.TrueForAll(argument => IsAlien(argument.Origin)) || MayGiveNodes(method))
        {
            return null;
        }

        var summary = summaries.GetOrAdd(method, _ =>
        {
            var finder = new ReadFinder(scope, null, []) { isSummary = true };
            return finder.Settle(site, () => finder.CallExactly(method, Origin.Unknown, null, [], new()));
        });
        mayUseThreads |= summary.MayUseThreads;
        helpers.AddRange([.. summary.Helpers.Except(helpers)]);
        mayReadUnseen |= summary.MayReadUnseen || (circumstances.IsGuess && summary.Reads.Count > 0);
        foreach (var (read, _) in circumstances.IsGuess ? [] : summary.Reads)
        {
            Add(read with { IsConditional = isConditional || read.IsConditional }, site);
        }

        return Origin.Unknown;
    }

    /// <summary>Whether the value is no node or function that the rule knows.</summary>
    private static bool IsAlien(Origin origin) => origin.Sources.All(source => source is Elsewhere);

    private bool MayGiveNodes(IMethodSymbol method) =>
        method.Parameters.Any(Symbols.IsRefOrOut)
        || method.ReturnType.Components().Any(type => type is ITypeParameterSymbol || semantics.IsNode(type));

    /// <summary>The origin of a field, a property or a constructor's parameter that may be one of the node's members.</summary>
    private Origin? MemberOf(Origin receiver, ISymbol symbol, IOperation? instance = null)
    {
        if (!receiver.Sources.Any(source => source is Self))
        {
            return null;
        }

        var isOfSubtype = symbol.ContainingType.IsA(scope.Type) && !symbol.ContainingType.OriginalDefinition.Is(scope.Type);
        var holder = isOfSubtype ? symbol.ContainingType.OriginalDefinition : null;
        var table = holder is null ? scope.Members : semantics.Members(holder);
        if (table.Find(symbol, isVirtualCall: !Symbols.IsBase(instance)) is not { IsChild: true } use)
        {
            return null;
        }

        // Nothing proves that it holds the nodes that are visited.
        mayReadUnseen |= !use.CanBeInput;
        var child = Origin.Of(new Child(use.Store.Name, use.Member.Node!, holder) { IsCopy = !receiver.Sources.Contains(new Self()) });
        return receiver.Sources.Length > 1 ? child.Or(Origin.Unknown) : child;
    }

    private Variable VariableOf(object key) => frame.Variables.TryGetValue(key, out var variable) ? variable : frame.Variables[key] = new();

    private Origin Load(object key)
    {
        var variable = VariableOf(key);
        variable.ReadIn = pass;
        return variable.Origin;
    }

    private void Store(object key, Origin origin)
    {
        var variable = VariableOf(key);
        var grown = variable.Origin.Or(origin);
        hasGrown |= variable.ReadIn == pass && !grown.Equals(variable.Origin);
        variable.Origin = grown;
    }

    private Origin Maybe(Func<Origin> visit)
    {
        var outer = isConditional;
        isConditional = true;
        var origin = visit();
        isConditional = outer;
        return origin;
    }

    private Origin Maybe(IOperation? operation) => Maybe(() => Visit(operation));

    private readonly record struct CallKey(
        IMethodSymbol Method, Origin Receiver, EquatableArray<Origin> Arguments, Circumstances Circumstances, bool IsConditional);
}
